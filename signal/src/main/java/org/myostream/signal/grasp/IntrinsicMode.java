package org.myostream.signal.grasp;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * The first intrinsic mode function of Huang's empirical mode decomposition: a signal's fastest oscillation. A sifting
 * subtracts the mean of the natural cubic splines through the maxima and through the minima, with two extrema mirrored
 * about each end. A fixed number of siftings keeps the modes of different trials comparable.
 */
final class IntrinsicMode {
    private static final int SIFTINGS = 10;
    private static final int MIRRORED = 2;

    private IntrinsicMode() {}

    /** Sifting stops early if fewer than two maxima or minima are left. */
    static double[] first(double[] signal) {
        double[] mode = signal.clone();
        for (int sifting = 0; sifting < SIFTINGS; sifting++) {
            int[] maxima = extrema(mode, 1);
            int[] minima = extrema(mode, -1);
            if (maxima.length < MIRRORED || minima.length < MIRRORED) {
                break;
            }
            PolynomialSplineFunction upper = through(mode, maxima);
            PolynomialSplineFunction lower = through(mode, minima);
            for (int i = 0; i < mode.length; i++) {
                mode[i] -= (upper.value(i) + lower.value(i)) / 2;
            }
        }
        return mode;
    }

    private static int[] extrema(double[] x, int sign) {
        return IntStream.range(1, x.length - 1)
                .filter(i -> sign * x[i] > sign * x[i - 1] && sign * x[i] >= sign * x[i + 1])
                .toArray();
    }

    private static PolynomialSplineFunction through(double[] x, int[] extrema) {
        double[] places = new double[extrema.length + 2 * MIRRORED];
        double[] values = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            int i = k - MIRRORED;
            int source = extrema[i < 0 ? -1 - i : i < extrema.length ? i : 2 * extrema.length - 1 - i];
            places[k] = i < 0 ? -source : i < extrema.length ? source : 2 * (x.length - 1) - source;
            values[k] = x[source];
        }
        return new SplineInterpolator().interpolate(places, values);
    }
}
