package org.myostream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WireTest {
    private final Random random = new Random(1);

    @Test
    void blocksAreTheBytesThatAvroItselfWrites() throws IOException {
        for (int i = 0; i < 300; i++) {
            SampleBlock block = randomBlock();

            byte[] bytes = Wire.BLOCKS.encode(block);

            assertThat(ByteBuffer.wrap(bytes)).isEqualTo(block.toByteBuffer());
            assertThat(Wire.BLOCKS.decode(bytes)).isEqualTo(block);
        }
    }

    @Test
    void soAreResultsWithTheirNullsAndLongTexts() throws IOException {
        RejectedRow row = RejectedRow.newBuilder()
                .setSite("north")
                .setCode(RejectCode.late)
                .setReason("é".repeat(3000))
                .setTopic("t")
                .setPartition(-1)
                .setOffset(Long.MIN_VALUE)
                .setReceivedAt(Instant.EPOCH)
                .setBytes(ByteBuffer.allocate(5000))
                .build();

        assertThat(ByteBuffer.wrap(Wire.REJECTED.encode(row))).isEqualTo(row.toByteBuffer());
    }

    @Test
    void aBlockCutAnywhereIsRefused() {
        byte[] bytes = Wire.BLOCKS.encode(randomBlock());
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> Wire.BLOCKS.decode(cut)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void damageGivesABlockOrAClearErrorAndNothingElse() {
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] bytes = Wire.BLOCKS.encode(randomBlock());
            int at = random.nextInt(50);
            Arrays.fill(bytes, at, at + 1 + random.nextInt(5), (byte) random.nextInt());

            Throwable thrown = catchThrowable(() -> Wire.BLOCKS.decode(bytes));

            if (thrown != null) {
                assertThat(thrown).isInstanceOf(BadInputException.class);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }

    @Test
    void textOnTheTopicIsToldWhatToSend() {
        assertThatThrownBy(() -> Wire.BLOCKS.decode("{\"rms\": 12345}".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("single-object encoding");
    }

    private SampleBlock randomBlock() {
        return new SampleBlock(
                "estudio",
                "Clínica 東京",
                "s".repeat(random.nextInt(200)),
                "💪",
                "biceps",
                "default",
                random.nextDouble() * 2000,
                Unit.values()[random.nextInt(4)],
                50.0,
                random.nextBoolean() ? null : -random.nextDouble(),
                random.nextBoolean() ? null : random.nextDouble(),
                Instant.ofEpochMilli(random.nextLong()),
                random.nextLong(),
                (long) random.nextInt(),
                random.nextBoolean(),
                Samples.pack(new float[300], 0, random.nextInt(300)));
    }
}
