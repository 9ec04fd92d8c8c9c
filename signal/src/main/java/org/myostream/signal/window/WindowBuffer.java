package org.myostream.signal.window;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.myostream.signal.filter.Cascade;
import org.myostream.signal.state.Packed;

/** The latest unbroken samples of a channel, as they arrived and conditioned, up to one window of them. */
public final class WindowBuffer {
    /** {@link #conditioned()} keeps this many samples before the first, for features of steps and turns. */
    public static final int HISTORY = 2;

    private final Cascade filter;
    private final boolean subtractFirst;
    private final double[] filterState;
    private final float[] raw;
    private final double[] conditioned;
    private double offset;
    private long start;
    private int filled;

    public WindowBuffer(int size, Cascade filter, boolean subtractFirst) {
        this.filter = filter;
        this.subtractFirst = subtractFirst;
        filterState = filter.newState();
        raw = new float[size];
        conditioned = new double[HISTORY + size];
    }

    /** Empties the buffer and puts the filters at rest, for a run that begins with {@code first} at {@code index}. */
    public void restart(long index, float first) {
        Arrays.fill(filterState, 0);
        offset = subtractFirst ? first : 0;
        Arrays.fill(conditioned, 0, HISTORY, first - offset);
        start = index;
        filled = 0;
    }

    public void append(float[] samples, int from, int length) {
        System.arraycopy(samples, from, raw, filled, length);
        int at = HISTORY + filled;
        for (int i = 0; i < length; i++) {
            conditioned[at + i] = samples[from + i] - offset;
        }
        filter.apply(filterState, conditioned, at, at + length);
        filled += length;
    }

    /** Forgets the oldest samples. */
    public void drop(int count) {
        filled -= count;
        start += count;
        System.arraycopy(raw, count, raw, 0, filled);
        System.arraycopy(conditioned, count, conditioned, 0, HISTORY + filled);
        Cascade.settle(filterState);
    }

    /** The session's index of the oldest sample held. */
    public long start() {
        return start;
    }

    public int filled() {
        return filled;
    }

    /** The samples as they arrived, from position 0. Not a copy. */
    public float[] raw() {
        return raw;
    }

    /** The conditioned samples, from position {@link #HISTORY}. Not a copy. */
    public double[] conditioned() {
        return conditioned;
    }

    public void save(DataOutput out) throws IOException {
        out.writeDouble(offset);
        out.writeLong(start);
        out.writeInt(filled);
        Packed.write(out, filterState, filterState.length);
        Packed.write(out, raw, filled);
        Packed.write(out, conditioned, HISTORY + filled);
    }

    public void load(DataInput in) throws IOException {
        offset = in.readDouble();
        start = in.readLong();
        filled = in.readInt();
        Packed.read(in, filterState, filterState.length);
        Packed.read(in, raw, filled);
        Packed.read(in, conditioned, HISTORY + filled);
    }
}
