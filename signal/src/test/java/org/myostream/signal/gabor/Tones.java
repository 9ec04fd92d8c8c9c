package org.myostream.signal.gabor;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Test signals made of sines. */
public final class Tones {
    private Tones() {}

    /** 100, 500, then 2500 Hz for 0.02 s each, at 20 kHz. */
    public static double[] threeInTurn() {
        return sampled(1201, 20_000, t -> sine(t < 0.02 ? 100 : t < 0.04 ? 500 : 2500, t));
    }

    public static double[] sampled(int count, double rateHz, DoubleUnaryOperator signal) {
        return IntStream.range(0, count)
                .mapToDouble(i -> signal.applyAsDouble(i / rateHz))
                .toArray();
    }

    public static double sine(double hz, double t) {
        return Math.sin(2 * Math.PI * hz * t);
    }
}
