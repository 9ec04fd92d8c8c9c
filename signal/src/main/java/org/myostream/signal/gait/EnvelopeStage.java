package org.myostream.signal.gait;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.util.FastMath;
import org.myostream.signal.filter.Biquad;
import org.myostream.signal.filter.Cascade;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Gap;
import org.myostream.signal.finding.Quality;
import org.myostream.signal.finding.Stage;
import org.myostream.signal.finding.Window;
import org.myostream.signal.state.Packed;

/**
 * Turns a channel into {@link Activation}s. Raw EMG is rectified, smoothed by a causal second-order Butterworth
 * low-pass, and scaled a second at a time between the 5th and 98th percentiles of the seven seconds around it. A
 * ready-made envelope is only held from one value to the next.
 */
public final class EnvelopeStage implements Stage {
    private static final int CHUNK = Ticks.PER_SECOND;

    /** Limits look a second past their chunk, so that even the first stride is scaled by a whole one. */
    private static final int LOOK_AHEAD = Ticks.PER_SECOND;

    private static final int REMEMBERED = 7 * Ticks.PER_SECOND;
    private static final double FLOOR_QUANTILE = 0.05;
    private static final double TOP_QUANTILE = 0.98;

    /** The envelope of steady noise spans about 1 to 1.5. */
    private static final double LEAST_TOP_OVER_FLOOR = 2;

    /** A ready-made envelope this close to 0 or 1 for longer than any cycle is stuck. */
    private static final double STUCK_MARGIN = 0.02;

    private final double rateHz;
    private final boolean readyMade;
    private final long longestCycle;
    private final Cascade lowPass;
    private final double[] filterState;
    private final double[] smoothed = new double[128];

    /** The latest ticks, oldest first. The last {@link #pending} of them are yet to be sent. */
    private final float[] recent = new float[REMEMBERED + CHUNK];

    private int held;
    private int pending;
    private long nextTick;
    private boolean sent;
    private boolean flat;
    private long clippedUpTo;
    private long stuckTicks;
    private boolean stuckHigh;
    private double saturatedTicks;
    private long silentTicks;
    private long outOfRange;

    public EnvelopeStage(GaitSettings settings, ChannelSpec spec) {
        rateHz = spec.rateHz();
        readyMade = spec.envelope();
        longestCycle = Ticks.of(settings.longestCycleS());
        lowPass = new Cascade(readyMade ? List.of() : List.of(lowPass(settings.envelopeHz(), rateHz)));
        filterState = lowPass.newState();
    }

    private static Biquad lowPass(double hz, double rateHz) {
        double k = FastMath.tan(Math.PI * hz / rateHz);
        double scale = 1 + Math.sqrt(2) * k + k * k;
        return new Biquad(k * k / scale, 2, 1, 2 * (k * k - 1) / scale, (1 - Math.sqrt(2) * k + k * k) / scale);
    }

    @Override
    public void onSamples(long index, double[] values, int from, int to, Consumer<Finding> out) {
        for (int at = from; at < to; at += smoothed.length) {
            int length = Math.min(smoothed.length, to - at);
            for (int i = 0; i < length; i++) {
                // The offset keeps the filter's state clear of subnormal numbers when the signal dies.
                smoothed[i] = Math.abs(values[at + i]) + 1e-100;
            }
            lowPass.apply(filterState, smoothed, 0, length);
            for (int i = 0; i < length; i++) {
                long until = tick(index + (at - from) + i + 1);
                while (nextTick < until) {
                    append(smoothed[i], out);
                }
            }
        }
    }

    @Override
    public void onWindow(Window window, Consumer<Finding> out) {
        if (readyMade) {
            return;
        }
        flat = window.quality().has(Quality.Flag.FLAT);
        if (window.quality().has(Quality.Flag.CLIPPED)) {
            saturatedTicks +=
                    (double) (window.end() - Math.max(window.start(), clippedUpTo)) * Ticks.PER_SECOND / rateHz;
            clippedUpTo = window.end();
        }
    }

    @Override
    public void onOutOfRange() {
        outOfRange++;
    }

    @Override
    public void onGap(Gap gap, Consumer<Finding> out) {
        long resume = tick(gap.end());
        if (resume > nextTick && pending > 0) {
            send(pending, false, out);
        }
        nextTick = resume;
    }

    @Override
    public void finish(long end, Consumer<Finding> out) {
        send(pending, true, out);
    }

    private long tick(long index) {
        return Ticks.of((double) index / rateHz);
    }

    private void append(double value, Consumer<Finding> out) {
        if (held == recent.length) {
            System.arraycopy(recent, CHUNK, recent, 0, REMEMBERED);
            held = REMEMBERED;
        }
        recent[held++] = (float) (readyMade ? unlessStuck(value) : flat ? 0 : Math.max(0, value));
        pending++;
        nextTick++;
        if (pending == (readyMade ? CHUNK : CHUNK + LOOK_AHEAD)) {
            send(CHUNK, false, out);
        }
    }

    private double unlessStuck(double value) {
        boolean high = value >= 1 - STUCK_MARGIN;
        boolean atLimit = high || value <= STUCK_MARGIN;
        stuckTicks = !atLimit ? 0 : high == stuckHigh ? stuckTicks + 1 : 1;
        stuckHigh = high;
        if (stuckTicks <= longestCycle) {
            return value;
        }
        long newlyKnown = stuckTicks == longestCycle + 1 ? stuckTicks : 1;
        if (high) {
            saturatedTicks += (double) newlyKnown;
        } else {
            silentTicks += newlyKnown;
        }
        return Double.NaN;
    }

    private void send(int count, boolean last, Consumer<Finding> out) {
        double[] levels = new double[count];
        Arrays.setAll(levels, i -> recent[held - pending + i]);
        if (!readyMade && count > 0) {
            scale(levels);
        }
        ChannelFaults faults =
                new ChannelFaults(Ticks.seconds(saturatedTicks), Ticks.seconds((double) silentTicks), outOfRange);
        out.accept(Activation.of(nextTick - pending, levels, !sent, last, faults));
        pending -= count;
        sent = true;
    }

    private void scale(double[] levels) {
        float[] sorted = Arrays.copyOfRange(recent, Math.max(0, held - REMEMBERED), held);
        Arrays.sort(sorted);
        double floor = sorted[(int) (FLOOR_QUANTILE * sorted.length)];
        double top = sorted[(int) (TOP_QUANTILE * sorted.length)];
        if (top > LEAST_TOP_OVER_FLOOR * floor) {
            Arrays.setAll(levels, i -> (levels[i] - floor) / (top - floor));
        } else {
            Arrays.fill(levels, Double.NaN);
            silentTicks += levels.length;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Packed.write(out, filterState, filterState.length);
        out.writeInt(held);
        Packed.write(out, recent, held);
        out.writeInt(pending);
        out.writeLong(nextTick);
        out.writeBoolean(sent);
        out.writeBoolean(flat);
        out.writeLong(clippedUpTo);
        out.writeLong(stuckTicks);
        out.writeBoolean(stuckHigh);
        out.writeDouble(saturatedTicks);
        out.writeLong(silentTicks);
        out.writeLong(outOfRange);
    }

    @Override
    public void load(DataInput in) throws IOException {
        Packed.read(in, filterState, filterState.length);
        held = in.readInt();
        Packed.read(in, recent, held);
        pending = in.readInt();
        nextTick = in.readLong();
        sent = in.readBoolean();
        flat = in.readBoolean();
        clippedUpTo = in.readLong();
        stuckTicks = in.readLong();
        stuckHigh = in.readBoolean();
        saturatedTicks = in.readDouble();
        silentTicks = in.readLong();
        outOfRange = in.readLong();
    }
}
