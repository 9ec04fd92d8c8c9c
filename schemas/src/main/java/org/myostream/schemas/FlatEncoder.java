package org.myostream.schemas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryData;
import org.apache.avro.specific.SpecificRecord;

/**
 * Writes the single-object encoding of a record whose fields are all plain or optional values. The bytes are Avro's; its
 * own writer walks the schema for every record, which the job cannot afford for each block and window. Thread-safe.
 */
final class FlatEncoder {
    private static final int TYPICAL_BYTES = 1024;

    /** A union's branch, and the longest varint. */
    private static final int MOST_FIXED_BYTES = 11;

    private static final ThreadLocal<byte[]> SCRATCH = ThreadLocal.withInitial(() -> new byte[TYPICAL_BYTES]);

    private final byte[] header;
    private final List<Schema.Field> fields;
    private final boolean[] optional;

    FlatEncoder(Schema schema) {
        header = header(schema);
        fields = schema.getFields();
        optional = new boolean[fields.size()];
        fields.forEach(field -> optional[field.pos()] = field.schema().isUnion());
    }

    /** The two marker bytes, and the schema's fingerprint. */
    static byte[] header(Schema schema) {
        byte[] header = {(byte) 0xC3, 0x01, 0, 0, 0, 0, 0, 0, 0, 0};
        ByteBuffer.wrap(header)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(2, SchemaNormalization.parsingFingerprint64(schema));
        return header;
    }

    @SuppressWarnings("EnumOrdinal") // That is how Avro encodes an enum.
    byte[] encode(SpecificRecord record) {
        byte[] out = SCRATCH.get();
        System.arraycopy(header, 0, out, 0, header.length);
        int at = header.length;
        for (int i = 0; i < optional.length; i++) {
            Object value = record.get(i);
            out = withRoom(out, at + MOST_FIXED_BYTES);
            if (optional[i]) {
                at += BinaryData.encodeInt(value == null ? 0 : 1, out, at);
            }
            if (value instanceof Double number) {
                at += BinaryData.encodeDouble(number, out, at);
            } else if (value instanceof String text) {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                at += BinaryData.encodeInt(bytes.length, out, at);
                out = withRoom(out, at + bytes.length);
                System.arraycopy(bytes, 0, out, at, bytes.length);
                at += bytes.length;
            } else if (value instanceof Long || value instanceof Integer) {
                at += BinaryData.encodeLong(((Number) value).longValue(), out, at);
            } else if (value instanceof Instant instant) {
                at += BinaryData.encodeLong(instant.toEpochMilli(), out, at);
            } else if (value instanceof Boolean flag) {
                at += BinaryData.encodeBoolean(flag, out, at);
            } else if (value instanceof Enum<?> symbol) {
                at += BinaryData.encodeInt(symbol.ordinal(), out, at);
            } else if (value instanceof ByteBuffer bytes) {
                at += BinaryData.encodeInt(bytes.remaining(), out, at);
                out = withRoom(out, at + bytes.remaining());
                bytes.get(bytes.position(), out, at, bytes.remaining());
                at += bytes.remaining();
            } else if (value != null || !optional[i]) {
                throw new IllegalArgumentException("The field " + fields.get(i).name() + " cannot hold " + value + ".");
            }
        }
        return Arrays.copyOf(out, at);
    }

    private static byte[] withRoom(byte[] bytes, int length) {
        return length <= bytes.length ? bytes : Arrays.copyOf(bytes, length + TYPICAL_BYTES);
    }
}
