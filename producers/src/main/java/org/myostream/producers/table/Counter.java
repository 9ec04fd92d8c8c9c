package org.myostream.producers.table;

import java.util.Arrays;
import java.util.Optional;

/** A device's sample counter, which may wrap round. Each number it skips is a lost sample. */
final class Counter implements Clock {
    /** A longer jump is a counter that started again or was damaged. */
    private static final long LONGEST_JUMP = 1 << 16;

    private final double modulus;
    private double previous = Double.NaN;

    private Counter(double modulus) {
        this.modulus = modulus;
    }

    /** Empty unless nearly all the values count up in ones. */
    static Optional<Clock.Source> of(double[] values) {
        double[] counts = Arrays.stream(values).filter(Double::isFinite).toArray();
        double top = Arrays.stream(counts).max().orElse(0);
        double bottom = Arrays.stream(counts).min().orElse(0);
        int ones = 0;
        boolean wraps = false;
        for (int i = 1; i < counts.length; i++) {
            boolean wrap = counts[i - 1] == top && counts[i] == bottom && top > bottom + 1;
            wraps |= wrap;
            ones += wrap || counts[i] - counts[i - 1] == 1 ? 1 : 0;
        }
        double modulus = wraps ? top - bottom + 1 : 0;
        return ones > 1 && ones >= 0.9 * (counts.length - 1)
                ? Optional.of(() -> new Counter(modulus))
                : Optional.empty();
    }

    @Override
    public double admit(double cell, long line) {
        return cell;
    }

    @Override
    public long lostBefore(double[] readings, int row, int end) {
        double step = readings[row] - previous;
        previous = readings[row];
        step += step < 0 ? modulus : 0;
        return step > 1 && step <= LONGEST_JUMP ? (long) step - 1 : 0;
    }
}
