package org.myostream.signal.spectrum;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The power of one segment: less its mean, tapered, and padded to a power of two. Summing half-overlapping Hann
 * segments gives Welch's estimate. Power is unscaled, since every feature is a ratio. Not thread-safe.
 */
public final class Periodogram {
    private final double[] taper;
    private final double[] work;
    private final DoubleFFT_1D fft;
    private final Band band;

    private Periodogram(double[] taper, double rateHz, double lowHz, double highHz) {
        this.taper = taper;
        work = new double[Integer.highestOneBit(2 * taper.length - 1)];
        fft = Fourier.ofLength(work.length);
        band = new Band(work.length, rateHz, lowHz, highHz);
    }

    /** With a periodic Hann taper. */
    public static Periodogram hann(int length, double rateHz, double lowHz, double highHz) {
        double[] taper = new double[length];
        Arrays.setAll(taper, i -> 0.5 - 0.5 * FastMath.cos(2 * Math.PI * i / length));
        return new Periodogram(taper, rateHz, lowHz, highHz);
    }

    public static Periodogram rectangular(int length, double rateHz, double lowHz, double highHz) {
        double[] taper = new double[length];
        Arrays.fill(taper, 1);
        return new Periodogram(taper, rateHz, lowHz, highHz);
    }

    /** Samples per segment. */
    public int length() {
        return taper.length;
    }

    public Band band() {
        return band;
    }

    /** Writes the band's power of the segment that starts at {@code x[from]}. */
    public void power(double[] x, int from, double[] power) {
        int length = taper.length;
        System.arraycopy(x, from, work, 0, length);
        double mean = sum(work, length) / length;
        for (int i = 0; i < length; i++) {
            work[i] = (work[i] - mean) * taper[i];
        }
        Arrays.fill(work, length, work.length, 0);
        fft.realForward(work);
        int at = 2 * band.firstBin();
        for (int i = 0; i < band.size(); i++) {
            double real = work[at + 2 * i];
            double imaginary = work[at + 2 * i + 1];
            power[i] = real * real + imaginary * imaginary;
        }
    }

    /** Four running sums, so that no addition waits for the one before. */
    private static double sum(double[] x, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            a += x[i];
            b += x[i + 1];
            c += x[i + 2];
            d += x[i + 3];
        }
        for (; i < length; i++) {
            a += x[i];
        }
        return a + b + c + d;
    }
}
