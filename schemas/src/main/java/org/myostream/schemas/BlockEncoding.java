package org.myostream.schemas;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryData;
import org.jspecify.annotations.Nullable;

/**
 * The single-object encoding of a {@link SampleBlock}, field by field.
 *
 * <p>Avro's own reader allocates whatever length a record claims before it finds the record shorter, so one damaged
 * byte could exhaust the job's memory. It also costs more than analysing the block.
 */
// Avro encodes an enum by its ordinal, and every buffer here wraps a whole array.
@SuppressWarnings({"EnumOrdinal", "ByteBufferBackingArray"})
final class BlockEncoding {
    static final String DAMAGED = "The record is cut short or damaged. Send it again.";

    private static final byte[] HEADER = ByteBuffer.allocate(10)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 0x01)
            .putLong(SchemaNormalization.parsingFingerprint64(SampleBlock.getClassSchema()))
            .array();
    private static final Unit[] UNITS = Unit.values();
    private static final int MOST_FIXED_BYTES = 128;
    private static final int MOST_BYTES_PER_CHAR = 3;

    private BlockEncoding() {}

    static boolean recognises(byte[] bytes) {
        return bytes.length >= HEADER.length && Arrays.equals(bytes, 0, HEADER.length, HEADER, 0, HEADER.length);
    }

    static byte[] encode(SampleBlock block) {
        String[] names = {
            block.getStudy(),
            block.getSite(),
            block.getSubject(),
            block.getSession(),
            block.getMuscle(),
            block.getProfile()
        };
        int room = MOST_FIXED_BYTES;
        for (String name : names) {
            room += MOST_BYTES_PER_CHAR * name.length();
        }
        ByteBuffer out =
                ByteBuffer.allocate(room).order(ByteOrder.LITTLE_ENDIAN).put(HEADER);
        for (String name : names) {
            byte[] text = name.getBytes(StandardCharsets.UTF_8);
            putLong(out, text.length);
            out.put(text);
        }
        out.putDouble(block.getRateHz());
        putLong(out, block.getUnit().ordinal());
        out.putDouble(block.getMainsHz());
        putOptional(out, block.getRangeMin());
        putOptional(out, block.getRangeMax());
        putLong(out, block.getSessionStart().toEpochMilli());
        putLong(out, block.getFirstSample());
        putLong(out, block.getLostBefore());
        out.put((byte) (block.getLast() ? 1 : 0));
        ByteBuffer samples = block.getSamples();
        putLong(out, samples.remaining());
        byte[] bytes = new byte[out.position() + samples.remaining()];
        out.get(0, bytes, 0, out.position());
        samples.get(samples.position(), bytes, out.position(), samples.remaining());
        return bytes;
    }

    static SampleBlock decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(HEADER.length);
        try {
            return new SampleBlock(
                    text(in),
                    text(in),
                    text(in),
                    text(in),
                    text(in),
                    text(in),
                    in.getDouble(),
                    UNITS[upTo(in, UNITS.length - 1)],
                    in.getDouble(),
                    optional(in),
                    optional(in),
                    Instant.ofEpochMilli(getLong(in)),
                    getLong(in),
                    getLong(in),
                    in.get() != 0,
                    rest(in));
        } catch (BufferUnderflowException e) {
            throw new BadInputException(DAMAGED, e);
        }
    }

    private static void putLong(ByteBuffer out, long value) {
        out.position(out.position() + BinaryData.encodeLong(value, out.array(), out.position()));
    }

    private static void putOptional(ByteBuffer out, @Nullable Double value) {
        putLong(out, value == null ? 0 : 1);
        if (value != null) {
            out.putDouble(value);
        }
    }

    /** A zigzag varint. */
    private static long getLong(ByteBuffer in) {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = in.get();
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new BadInputException(DAMAGED);
    }

    private static int upTo(ByteBuffer in, int most) {
        long value = getLong(in);
        if (value < 0 || value > most) {
            throw new BadInputException(DAMAGED);
        }
        return (int) value;
    }

    private static String text(ByteBuffer in) {
        int length = upTo(in, in.remaining() - 1);
        if (length > in.remaining()) {
            throw new BadInputException(DAMAGED);
        }
        in.position(in.position() + length);
        return new String(in.array(), in.position() - length, length, StandardCharsets.UTF_8);
    }

    private static @Nullable Double optional(ByteBuffer in) {
        return upTo(in, 1) == 0 ? null : in.getDouble();
    }

    private static ByteBuffer rest(ByteBuffer in) {
        if (getLong(in) != in.remaining()) {
            throw new BadInputException(DAMAGED);
        }
        return in.slice();
    }
}
