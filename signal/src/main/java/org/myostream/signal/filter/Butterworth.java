package org.myostream.signal.filter;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;

/**
 * Butterworth band filters by the bilinear transform with pre-warped edges. A filter of order n has n sections, as in
 * SciPy's {@code butter}.
 */
public final class Butterworth {
    private Butterworth() {}

    public static List<Biquad> bandPass(int order, double lowHz, double highHz, double rateHz) {
        double low = warp(lowHz, rateHz);
        double high = warp(highHz, rateHz);
        Complex centre = bilinear(new Complex(0, Math.sqrt(low * high)));
        return sections(order, low, high, 0, -1, centre);
    }

    public static List<Biquad> bandStop(int order, double lowHz, double highHz, double rateHz) {
        double low = warp(lowHz, rateHz);
        double high = warp(highHz, rateHz);
        Complex centre = bilinear(new Complex(0, Math.sqrt(low * high)));
        return sections(order, low, high, -2 * centre.getReal(), 1, Complex.ONE);
    }

    /**
     * Both kinds have the same poles, since the prototype's poles are each other's reciprocals: each prototype pole p
     * gives the roots of s² - p (high - low) s + low high.
     */
    private static List<Biquad> sections(int order, double low, double high, double b1, double b2, Complex unityAt) {
        List<Biquad> sections = new ArrayList<>();
        for (int k = 0; 2 * k < order; k++) {
            boolean real = 2 * k + 1 == order;
            double angle = Math.PI * (2 * k + 1) / (2 * order);
            Complex half = new Complex(-FastMath.sin(angle), real ? 0 : FastMath.cos(angle)).multiply((high - low) / 2);
            Complex root = half.multiply(half).subtract(low * high).sqrt();
            Complex first = bilinear(half.add(root));
            Complex second = bilinear(half.subtract(root));
            if (real) {
                sections.add(section(first, second, b1, b2, unityAt));
            } else {
                sections.add(section(first, first.conjugate(), b1, b2, unityAt));
                sections.add(section(second, second.conjugate(), b1, b2, unityAt));
            }
        }
        return sections;
    }

    private static Biquad section(Complex pole, Complex otherPole, double b1, double b2, Complex unityAt) {
        double a1 = -pole.add(otherPole).getReal();
        double a2 = pole.multiply(otherPole).getReal();
        return new Biquad(magnitude(a1, a2, unityAt) / magnitude(b1, b2, unityAt), b1, b2, a1, a2);
    }

    private static double magnitude(double c1, double c2, Complex z) {
        return z.add(c1).multiply(z).add(c2).abs();
    }

    private static double warp(double hz, double rateHz) {
        return FastMath.tan(Math.PI * hz / rateHz);
    }

    private static Complex bilinear(Complex s) {
        return Complex.ONE.add(s).divide(Complex.ONE.subtract(s));
    }
}
