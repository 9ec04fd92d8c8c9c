package org.myostream.signal.feature;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The sums behind {@link TimeFeatures} for a stretch of signal. Stretches add up, so overlapping windows and the whole
 * session share one pass over the samples. A step or a turn belongs to the stretch that holds its last sample.
 */
public final class TimeSums {
    private long count;
    private double mean;
    private double sum2;
    private double sum3;
    private double sum4;
    private double magnitudes;
    private double length;
    private long crossings;
    private long turns;
    private long largeSteps;

    /** Replaces these sums with those of {@code x[from, to)}. Also reads the two samples before {@code from}. */
    public void measure(double[] x, int from, int to, StepThresholds thresholds) {
        clear();
        if (from < to) {
            measureSteps(x, from, to, thresholds);
            measureMoments(x, from, to);
        }
    }

    public void clear() {
        count = 0;
        mean = 0;
        sum2 = 0;
        sum3 = 0;
        sum4 = 0;
        magnitudes = 0;
        length = 0;
        crossings = 0;
        turns = 0;
        largeSteps = 0;
    }

    /** Adds the next stretch. Central sums combine by Pébay's formulas, which stay accurate under an offset. */
    public void add(TimeSums next) {
        if (next.count == 0) {
            return;
        }
        double a = (double) count;
        double b = (double) next.count;
        double delta = next.mean - mean;
        double share = delta / (a + b);
        double between = delta * share * a * b;
        sum4 += next.sum4
                + between * share * share * (a * a - a * b + b * b)
                + 6 * share * share * (a * a * next.sum2 + b * b * sum2)
                + 4 * share * (a * next.sum3 - b * sum3);
        sum3 += next.sum3 + between * share * (a - b) + 3 * share * (a * next.sum2 - b * sum2);
        sum2 += next.sum2 + between;
        mean = count == 0 ? next.mean : mean + share * b;
        count += next.count;
        magnitudes += next.magnitudes;
        length += next.length;
        crossings += next.crossings;
        turns += next.turns;
        largeSteps += next.largeSteps;
    }

    /** Takes out the step and the two turns that reach back before {@code x[from]}, where a window begins. */
    public void detach(double[] x, int from, StepThresholds thresholds) {
        double step = x[from] - x[from - 1];
        double size = Math.abs(step);
        length = Math.max(0, length - size);
        crossings -= negative(x[from] * x[from - 1]) & ~negative(size - thresholds.zeroCrossing());
        largeSteps -= negative(thresholds.willison() - size);
        turns -= negative(step * (x[from - 1] - x[from - 2])) + negative(step * (x[from + 1] - x[from]));
    }

    public long count() {
        return count;
    }

    public TimeFeatures features() {
        double n = (double) count;
        double m2 = sum2 / n;
        double energy = sum2 + n * mean * mean;
        return new TimeFeatures(
                Math.sqrt(energy / n),
                magnitudes / n,
                magnitudes,
                length,
                crossings,
                turns,
                largeSteps,
                sum2 / (n - 1),
                sum3 / n / (m2 * Math.sqrt(m2)),
                sum4 / n / (m2 * m2),
                energy);
    }

    private void measureSteps(double[] x, int from, int to, StepThresholds thresholds) {
        double crossingStep = thresholds.zeroCrossing();
        double largeStep = thresholds.willison();
        double before = x[from - 1];
        double stepBefore = before - x[from - 2];
        double sum = 0;
        double sumOfMagnitudes = 0;
        double sumOfSteps = 0;
        long zc = 0;
        long ssc = 0;
        long wamp = 0;
        for (int i = from; i < to; i++) {
            double value = x[i];
            double step = value - before;
            double size = Math.abs(step);
            sum += value;
            sumOfMagnitudes += Math.abs(value);
            sumOfSteps += size;
            zc += negative(value * before) & ~negative(size - crossingStep);
            ssc += negative(step * stepBefore);
            wamp += negative(largeStep - size);
            before = value;
            stepBefore = step;
        }
        count = (long) to - from;
        mean = sum / (to - from);
        magnitudes = sumOfMagnitudes;
        length = sumOfSteps;
        crossings = zc;
        turns = ssc;
        largeSteps = wamp;
    }

    private void measureMoments(double[] x, int from, int to) {
        double centre = mean;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = from; i < to; i++) {
            double deviation = x[i] - centre;
            double square = deviation * deviation;
            second += square;
            third += square * deviation;
            fourth += square * square;
        }
        sum2 = second;
        sum3 = third;
        sum4 = fourth;
    }

    /** 1 if below zero, else 0, without a branch that noise would mispredict. Adding zero clears the sign of -0. */
    private static long negative(double value) {
        return Double.doubleToRawLongBits(value + 0.0) >>> 63;
    }

    public void save(DataOutput out) throws IOException {
        out.writeLong(count);
        out.writeDouble(mean);
        out.writeDouble(sum2);
        out.writeDouble(sum3);
        out.writeDouble(sum4);
        out.writeDouble(magnitudes);
        out.writeDouble(length);
        out.writeLong(crossings);
        out.writeLong(turns);
        out.writeLong(largeSteps);
    }

    public void load(DataInput in) throws IOException {
        count = in.readLong();
        mean = in.readDouble();
        sum2 = in.readDouble();
        sum3 = in.readDouble();
        sum4 = in.readDouble();
        magnitudes = in.readDouble();
        length = in.readDouble();
        crossings = in.readLong();
        turns = in.readLong();
        largeSteps = in.readLong();
    }
}
