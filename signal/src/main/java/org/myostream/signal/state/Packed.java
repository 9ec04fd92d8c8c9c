package org.myostream.signal.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Writes and reads the first {@code length} values of an array in one piece. The length itself is not written. */
public final class Packed {
    private Packed() {}

    public static void write(DataOutput out, double[] values, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES);
        bytes.asDoubleBuffer().put(values, 0, length);
        out.write(bytes.array());
    }

    public static void write(DataOutput out, float[] values, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length * Float.BYTES);
        bytes.asFloatBuffer().put(values, 0, length);
        out.write(bytes.array());
    }

    public static void read(DataInput in, double[] values, int length) throws IOException {
        next(in, length * Double.BYTES).asDoubleBuffer().get(values, 0, length);
    }

    public static void read(DataInput in, float[] values, int length) throws IOException {
        next(in, length * Float.BYTES).asFloatBuffer().get(values, 0, length);
    }

    private static ByteBuffer next(DataInput in, int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }
}
