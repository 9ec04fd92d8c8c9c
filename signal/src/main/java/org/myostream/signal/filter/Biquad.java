package org.myostream.signal.filter;

import org.apache.commons.math3.util.FastMath;

/** A second-order section: H(z) = gain (1 + b1/z + b2/z²) / (1 + a1/z + a2/z²). */
public record Biquad(double gain, double b1, double b2, double a1, double a2) {
    /** A notch whose -3 dB width is {@code hz / q}; the same filter as SciPy's {@code iirnotch}. */
    public static Biquad notch(double hz, double q, double rateHz) {
        double omega = 2 * Math.PI * hz / rateHz;
        double gain = 1 / (1 + FastMath.tan(omega / q / 2));
        double cosine = FastMath.cos(omega);
        return new Biquad(gain, -2 * cosine, 1, -2 * gain * cosine, 2 * gain - 1);
    }
}
