package org.myostream.producers.table;

import java.util.Arrays;

/**
 * The step of a time column over some rows, unmoved by gaps. All values are in the column's own unit.
 *
 * @param error how far off the period may be
 * @param tick 0 for an even clock; for one that is coarse or arrives in bursts, the usual size of its jumps
 */
record Cadence(double period, double error, double tick) {
    private static final int FEWEST_ROUNDINGS = 8;
    private static final int LONGEST_ROUNDING_CYCLE = 200;

    /** Needs at least two times. */
    static Cadence of(double[] times, int count) {
        double[] steps = spans(times, count, 1);
        double median = median(steps);
        long shortSteps = Arrays.stream(steps).filter(step -> step < median / 2).count();
        if (median > 0 && 50 * shortSteps <= steps.length) {
            return even(steps, median);
        }
        int lag = Math.max(1, steps.length / 4);
        double period = median(spans(times, count, lag)) / lag;
        double[] jumps = Arrays.stream(steps)
                .filter(step -> step > Math.max(0, period) / 2)
                .toArray();
        double tick = jumps.length == 0 ? 0 : median(jumps);
        return new Cadence(period, tick / lag, tick);
    }

    boolean differsFrom(Cadence other, double tolerance) {
        return Math.abs(period - other.period) > tolerance * other.period + error + other.error;
    }

    /** 960 Hz written in whole milliseconds steps by 2 at even intervals. Lost samples keep no such rhythm. */
    private static Cadence even(double[] steps, double median) {
        double digits = StrictMath.log10(median);
        boolean lastDigit = Math.abs(digits - Math.rint(digits)) < 1e-3;
        int doubles = 0;
        int previous = -1;
        int shortest = Integer.MAX_VALUE;
        int longest = 0;
        for (int i = 0; lastDigit && i < steps.length; i++) {
            if (Math.abs(steps[i] / median - 2) < 0.1) {
                shortest = doubles++ == 0 ? shortest : Math.min(shortest, i - previous);
                longest = Math.max(longest, i - previous);
                previous = i;
            }
        }
        longest = Math.max(longest, steps.length - previous);
        // A real gap in between may break the rhythm once, by up to a cycle.
        boolean rounded = doubles >= FEWEST_ROUNDINGS
                && longest <= LONGEST_ROUNDING_CYCLE
                && longest <= 2.0 * steps.length / doubles + 1
                && 2 * shortest + 1 >= Math.min(longest, steps.length / doubles);
        double limit = (rounded ? 2.5 : 1.5) * median;
        var usual =
                Arrays.stream(steps).filter(step -> step >= 0 && step <= limit).summaryStatistics();
        double doubt = rounded ? 0 : median * Math.min(doubles, FEWEST_ROUNDINGS);
        return new Cadence(
                usual.getAverage(), (usual.getMax() - usual.getMin() + doubt) / usual.getCount(), rounded ? median : 0);
    }

    private static double[] spans(double[] times, int count, int lag) {
        double[] spans = new double[count - lag];
        Arrays.setAll(spans, i -> times[i + lag] - times[i]);
        return spans;
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2];
    }
}
