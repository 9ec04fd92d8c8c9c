package org.myostream.signal.quality;

import org.apache.commons.math3.util.FastMath;
import org.myostream.signal.finding.ChannelSpec;

/**
 * What the samples of a window show before any filter.
 *
 * @param largestStep between neighbouring samples
 * @param repeats samples equal to the one before
 */
record RawShape(float min, float max, float largestStep, int repeats, double mean, double variance) {
    /** A muscle, sampled fast enough, cannot cross this share of its range between two samples. */
    private static final float WRAP_SHARE = 0.9f;

    /** With fewer converter steps than this, runs of equal extremes are only rounding. */
    private static final int FEWEST_LEVELS = 24;

    private static final double RAIL_SHARE = 0.005;

    /** Of {@code x[from, to)}. */
    static RawShape of(float[] x, int from, int to) {
        float first = x[from];
        float min = first;
        float max = first;
        float largestStep = 0;
        int repeats = 0;
        double sum = 0;
        double squares = 0;
        for (int i = from + 1; i < to; i++) {
            float value = x[i];
            float step = Math.abs(value - x[i - 1]);
            if (value < min) {
                min = value;
            }
            if (value > max) {
                max = value;
            }
            if (step > largestStep) {
                largestStep = step;
            }
            repeats += step == 0 ? 1 : 0;
            double centred = (double) value - first;
            sum += centred;
            squares += centred * centred;
        }
        double mean = sum / (to - from);
        return new RawShape(min, max, largestStep, repeats, first + mean, squares / (to - from) - mean * mean);
    }

    /** Of {@code x[0, to)}, where this is the shape before {@code from} and {@code next} that of the rest. */
    RawShape then(RawShape next, float[] x, int from, int to) {
        float step = Math.abs(x[from] - x[from - 1]);
        double share = (double) (to - from) / to;
        double apart = next.mean - mean;
        return new RawShape(
                Math.min(min, next.min),
                Math.max(max, next.max),
                Math.max(step, Math.max(largestStep, next.largestStep)),
                repeats + next.repeats + (step == 0 ? 1 : 0),
                mean + share * apart,
                (1 - share) * (variance + share * apart * apart) + share * next.variance);
    }

    boolean flat() {
        return min == max;
    }

    /** Steps from one end of the range to the other: a converter that overflows and wraps round. */
    int wraps(float[] x) {
        float limit = WRAP_SHARE * (max - min);
        int count = 0;
        if (largestStep > limit && resolved(x)) {
            for (int i = 1; i < x.length; i++) {
                count += Math.abs(x[i] - x[i - 1]) > limit ? 1 : 0;
            }
        }
        return count;
    }

    /**
     * Whether at least {@code count} samples sit at a limit: the converter's if known, or else the window's own extreme,
     * held from one sample to the next.
     */
    boolean clipped(float[] x, ChannelSpec spec, int count) {
        double margin = RAIL_SHARE * (spec.rangeMax() - spec.rangeMin());
        double low = spec.rangeMin() + margin;
        double high = spec.rangeMax() - margin;
        int railed = 0;
        if (min <= low || max >= high) {
            for (float value : x) {
                railed += value <= low || value >= high ? 1 : 0;
            }
        }
        return railed >= count || (2 * repeats >= count && heldAtExtremes(x) >= count && resolved(x));
    }

    private int heldAtExtremes(float[] x) {
        int held = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] == min || x[i] == max) {
                held += (i > 0 && x[i - 1] == x[i]) || (i + 1 < x.length && x[i + 1] == x[i]) ? 1 : 0;
            }
        }
        return held;
    }

    private boolean resolved(float[] x) {
        float fine = (max - min) / FEWEST_LEVELS;
        for (int i = 1; i < x.length; i++) {
            float step = Math.abs(x[i] - x[i - 1]);
            if (step > 0 && step <= fine) {
                return true;
            }
        }
        return false;
    }

    /** The share of the variance that a tone of this frequency explains, by Goertzel's recurrence. */
    double toneShare(float[] x, double cyclesPerSample) {
        double factor = 2 * FastMath.cos(2 * Math.PI * cyclesPerSample);
        double last = 0;
        double before = 0;
        for (float value : x) {
            double next = value - mean - before + factor * last;
            before = last;
            last = next;
        }
        return 2 * (last * last + before * before - factor * last * before) / x.length / x.length / variance;
    }
}
