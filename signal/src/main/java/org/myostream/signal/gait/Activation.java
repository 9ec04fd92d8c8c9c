package org.myostream.signal.gait;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.state.Versions;

/** A stretch of one channel's envelope, scaled to 0-1: about a second of it, in 200 bytes. */
public final class Activation implements Finding {
    private static final int VERSION = 1;
    private static final double STEPS = 10_000;
    private static final short UNDEFINED = -1;

    private final long start;
    private final short[] levels;
    private final boolean first;
    private final boolean last;
    private final ChannelFaults faults;

    private Activation(long start, short[] levels, boolean first, boolean last, ChannelFaults faults) {
        this.start = start;
        this.levels = levels;
        this.first = first;
        this.last = last;
        this.faults = faults;
    }

    /** One level a tick from {@code start} on; NaN where the envelope is not to be used. */
    static Activation of(long start, double[] levels, boolean first, boolean last, ChannelFaults faults) {
        short[] steps = new short[levels.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = Double.isNaN(levels[i])
                    ? UNDEFINED
                    : (short) Math.round(STEPS * Math.max(0, Math.min(1, levels[i])));
        }
        return new Activation(start, steps, first, last, faults);
    }

    /** Whether the channel has sent nothing before this. */
    public boolean first() {
        return first;
    }

    boolean last() {
        return last;
    }

    ChannelFaults faults() {
        return faults;
    }

    long start() {
        return start;
    }

    long end() {
        return start + levels.length;
    }

    double level(long tick) {
        short step = levels[(int) (tick - start)];
        return step == UNDEFINED ? Double.NaN : step / STEPS;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Activation part
                && start == part.start
                && Arrays.equals(levels, part.levels)
                && first == part.first
                && last == part.last
                && faults.equals(part.faults);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(start) * 31 + Arrays.hashCode(levels);
    }

    public void write(DataOutput out) throws IOException {
        out.writeByte(VERSION);
        out.writeLong(start);
        out.writeInt(levels.length);
        ByteBuffer bytes = ByteBuffer.allocate(levels.length * Short.BYTES);
        bytes.asShortBuffer().put(levels);
        out.write(bytes.array());
        out.writeBoolean(first);
        out.writeBoolean(last);
        faults.write(out);
    }

    public static Activation read(DataInput in) throws IOException {
        Versions.expect(in, VERSION, "A gait envelope");
        long start = in.readLong();
        short[] levels = new short[in.readInt()];
        byte[] bytes = new byte[levels.length * Short.BYTES];
        in.readFully(bytes);
        ByteBuffer.wrap(bytes).asShortBuffer().get(levels);
        return new Activation(start, levels, in.readBoolean(), in.readBoolean(), ChannelFaults.read(in));
    }
}
