package org.myostream.schemas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.message.BadHeaderException;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.MissingSchemaException;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/** Avro's single-object encoding: two marker bytes, the schema's fingerprint, then the record. Thread-safe. */
public sealed class Wire<T extends SpecificRecord> {
    public static final Wire<SampleBlock> BLOCKS = new Blocks();
    public static final Wire<EventRow> EVENTS = new Wire<>(EventRow.getClassSchema());
    public static final Wire<WindowRow> WINDOWS = new Wire<>(WindowRow.getClassSchema());
    public static final Wire<RejectedRow> REJECTED = new Wire<>(RejectedRow.getClassSchema());

    private final String name;
    private final BinaryMessageEncoder<T> encoder;
    private final BinaryMessageDecoder<T> decoder;

    private Wire(Schema schema) {
        SpecificData model = SpecificData.getForSchema(schema);
        name = schema.getName();
        encoder = new BinaryMessageEncoder<>(model, schema);
        decoder = new BinaryMessageDecoder<>(model, schema);
    }

    public byte[] encode(T value) {
        try {
            ByteBuffer encoded = encoder.encode(value);
            byte[] bytes = new byte[encoded.remaining()];
            encoded.get(bytes);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Reads one record.
     *
     * @throws BadInputException if the bytes are not such a record
     */
    public T decode(byte[] bytes) {
        try {
            return decoder.decode(bytes);
        } catch (BadHeaderException e) {
            throw new BadInputException(
                    "The record does not start with C3 01. Send a " + name + " in Avro's single-object encoding.", e);
        } catch (MissingSchemaException e) {
            throw new BadInputException(
                    "The record's schema fingerprint is unknown. Encode it with " + name + ".avsc, unchanged.", e);
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(BlockEncoding.DAMAGED, e);
        }
    }

    /** Blocks of the current schema skip Avro's general machinery; the bytes are the same. */
    private static final class Blocks extends Wire<SampleBlock> {
        Blocks() {
            super(SampleBlock.getClassSchema());
        }

        @Override
        public byte[] encode(SampleBlock block) {
            return BlockEncoding.encode(block);
        }

        @Override
        public SampleBlock decode(byte[] bytes) {
            return BlockEncoding.recognises(bytes) ? BlockEncoding.decode(bytes) : super.decode(bytes);
        }
    }
}
