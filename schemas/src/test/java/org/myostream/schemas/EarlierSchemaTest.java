package org.myostream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;

/** A clinic that still sends blocks of a schema without today's optional fields. */
class EarlierSchemaTest {
    private static final Schema TODAY = SampleBlock.getClassSchema();
    private static final Schema EARLIER = Schema.createRecord(
            TODAY.getName(),
            null,
            TODAY.getNamespace(),
            false,
            TODAY.getFields().stream()
                    .filter(field -> !field.hasDefaultValue())
                    .map(field -> new Schema.Field(field, field.schema()))
                    .toList());

    private final Wire<SampleBlock> wire = new Wire<>(TODAY, List.of(EARLIER, TODAY));

    @Test
    void isReadWithDefaultsForWhatItLacks() throws IOException {
        SampleBlock block = wire.decode(earlierBlock(1.5f, -2f));

        assertThat(block.getSubject()).isEqualTo("s01");
        assertThat(block.getSessionStart().toEpochMilli()).isEqualTo(1234);
        assertThat(block.getProfile()).isEqualTo("default");
        assertThat(Samples.unpack(block)).containsExactly(1.5f, -2f);
    }

    @Test
    void isRefusedUnlessItsSchemaWasReleased() {
        assertThatThrownBy(() -> Wire.BLOCKS.decode(earlierBlock(1f)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("fingerprint is unknown");
    }

    @Test
    void isRefusedWhenADamagedLengthClaimsTwoGigabytes() throws IOException {
        byte[] whole = earlierBlock();
        byte[] damaged = ByteBuffer.wrap(Arrays.copyOf(whole, whole.length + 4))
                .put(whole.length - 1, new byte[] {(byte) 0x80, (byte) 0xFE, (byte) 0xFF, (byte) 0xFF, 0x0F})
                .array();

        assertThatThrownBy(() -> wire.decode(damaged)).isInstanceOf(BadInputException.class);
    }

    private static byte[] earlierBlock(float... samples) throws IOException {
        GenericRecord block = new GenericRecordBuilder(EARLIER)
                .set("study", "knee")
                .set("site", "north")
                .set("subject", "s01")
                .set("session", "one")
                .set("muscle", "biceps")
                .set("rate_hz", 1000.0)
                .set("unit", new GenericData.EnumSymbol(Unit.getClassSchema(), "uV"))
                .set("session_start", 1234L)
                .set("first_sample", 0L)
                .set("samples", Samples.pack(samples, 0, samples.length))
                .build();
        ByteBuffer encoded = new BinaryMessageEncoder<GenericRecord>(GenericData.get(), EARLIER).encode(block);
        return Arrays.copyOf(encoded.array(), encoded.remaining());
    }
}
