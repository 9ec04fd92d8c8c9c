package org.myostream.schemas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Packs and unpacks the samples of a block. */
public final class Samples {
    private Samples() {}

    public static ByteBuffer pack(float[] values, int offset, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(length * Float.BYTES);
        bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values, offset, length);
        return bytes;
    }

    public static float[] unpack(SampleBlock block) {
        float[] values = new float[count(block)];
        block.getSamples()
                .duplicate()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(values);
        return values;
    }

    public static int count(SampleBlock block) {
        return block.getSamples().remaining() / Float.BYTES;
    }

    /** The index after the block's last sample. */
    public static long end(SampleBlock block) {
        return block.getFirstSample() + count(block);
    }
}
