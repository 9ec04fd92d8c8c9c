package org.myostream.producers.quality;

import org.jspecify.annotations.Nullable;
import org.myostream.producers.Channel.Range;

/** Sums up a channel's raw samples second by second, in constant memory. Not thread-safe. */
public final class QualityMeter {
    private final int second;
    private final @Nullable Range range;
    private final Tone fifty;
    private final Tone sixty;

    private int held;
    private double origin;
    private double sum;
    private double squares;

    private long present;
    private long missing;
    private long flat;
    private double energy;
    private double humEnergy;

    private float previous = Float.NaN;
    private float lowest = Float.POSITIVE_INFINITY;
    private float highest = Float.NEGATIVE_INFINITY;
    private long atLowest;
    private long atHighest;
    private long atRange;

    public QualityMeter(double rateHz, @Nullable Range range) {
        this.range = range;
        second = (int) Math.max(2, Math.round(rateHz));
        fifty = new Tone(50, rateHz);
        sixty = new Tone(60, rateHz);
    }

    /** NaN is a missing sample. */
    public void add(float sample) {
        if (!Float.isFinite(sample)) {
            skip(1);
            return;
        }
        if (held == 0) {
            origin = sample;
        }
        double x = sample - origin;
        sum += x;
        squares += x * x;
        fifty.add(x);
        sixty.add(x);
        watchLimits(sample);
        if (++held == second) {
            endStretch();
        }
    }

    /** Counts lost samples. */
    public void skip(long count) {
        if (count > 0) {
            endStretch();
            missing += count;
        }
    }

    /** The quality of all samples so far. For a live display, start a new meter after each reading. */
    public Quality read() {
        endStretch();
        double all = Math.max(1, present + missing);
        long clipped = range != null ? atRange : lowest < highest ? atLowest + atHighest : 0;
        return new Quality(
                present + missing,
                present == 0 ? Double.NaN : Math.sqrt(energy / present),
                missing / all,
                flat / all,
                clipped / all,
                energy > 0 ? Math.min(1, humEnergy / energy) : 0);
    }

    /** Without a known range, clipping shows as the extreme value repeating. */
    private void watchLimits(float sample) {
        if (range != null && (sample <= range.min() || sample >= range.max())) {
            atRange++;
        }
        if (sample < lowest) {
            lowest = sample;
            atLowest = 0;
        } else if (sample == lowest && sample == previous) {
            atLowest++;
        }
        if (sample > highest) {
            highest = sample;
            atHighest = 0;
        } else if (sample == highest && sample == previous) {
            atHighest++;
        }
        previous = sample;
    }

    private void endStretch() {
        if (held == 0) {
            return;
        }
        present += held;
        energy += Math.max(0, squares - sum * sum / held);
        double hum = Math.max(fifty.takeEnergy(held), sixty.takeEnergy(held));
        // A few samples can neither show a flat line nor tell hum from an offset.
        if (held > second / 2) {
            humEnergy += hum;
            flat += squares == 0 ? held : 0;
        }
        held = 0;
        sum = 0;
        squares = 0;
    }

    /** The energy at one frequency, by Goertzel's recurrence. */
    private static final class Tone {
        private final double coefficient;
        private final boolean belowNyquist;
        private double last;
        private double before;

        Tone(double hz, double rateHz) {
            coefficient = 2 * StrictMath.cos(2 * Math.PI * hz / rateHz);
            belowNyquist = 2 * hz < rateHz;
        }

        void add(double x) {
            double next = x + coefficient * last - before;
            before = last;
            last = next;
        }

        double takeEnergy(int count) {
            double power = last * last + before * before - coefficient * last * before;
            last = 0;
            before = 0;
            return belowNyquist ? 2 * power / count : 0;
        }
    }
}
