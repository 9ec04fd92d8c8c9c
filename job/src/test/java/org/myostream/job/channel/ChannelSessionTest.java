package org.myostream.job.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.myostream.job.channel.TestBlocks.START;
import static org.myostream.job.channel.TestBlocks.cut;
import static org.myostream.job.channel.TestBlocks.noise;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.myostream.schemas.GapRow;
import org.myostream.schemas.RejectCode;
import org.myostream.schemas.RejectedRow;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.SessionRow;
import org.myostream.schemas.Table;
import org.myostream.schemas.WindowRow;
import org.myostream.schemas.Wire;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.profile.Profiles;

class ChannelSessionTest {
    private static final Profile DEFAULT = Profiles.builtIn().named("default");
    private static final Instant LATER = START.plusSeconds(3600);

    private final float[] x = noise(1, 30_000);
    private final Channel channel = new Channel();

    @Test
    void blockSizeRepeatsDisorderAndRestoringChangeNoBit() {
        Arrays.fill(x, 7000, 7333, Float.NaN);
        Channel plain = new Channel().send(cut(x, x.length));
        assertThat(plain.rows(WindowRow.class)).hasSizeGreaterThan(100);

        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            List<SampleBlock> blocks = cut(x, () -> 1 + random.nextInt(400), START);
            for (int i = 0; i + 3 < blocks.size(); i += 4) {
                Collections.swap(blocks, i, i + random.nextInt(4));
            }
            List<SampleBlock> overlapping = cut(x, () -> 1 + random.nextInt(900), START);
            Channel messy = new Channel();
            for (int i = 0; i < blocks.size(); i++) {
                messy.send(List.of(blocks.get(i), blocks.get(random.nextInt(i + 1))));
                long reached = blocks.get(i).getFirstSample();
                if (random.nextInt(10) == 0) {
                    messy.send(overlapping.stream()
                            .filter(block -> block.getFirstSample() <= reached && Samples.end(block) > reached)
                            .toList());
                }
                if (random.nextInt(5) == 0) {
                    messy.saveAndRestore();
                }
            }

            assertThat(messy.results()).as("seed %d", seed).isEqualTo(plain.results());
            assertThat(messy.stored()).as("seed %d", seed).containsExactly(x);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3600})
    void theSameRecordingSentAgainInOtherBlocksAddsNothing(int secondsLater) {
        int rows = channel.send(cut(x, 100)).rows.size();

        channel.send(cut(x, () -> 77, START.plusSeconds(secondsLater)));

        assertThat(channel.rows).hasSize(rows);
        assertThat(channel.session.isSettled()).isTrue();
    }

    @Test
    void anInterruptedRecordingIsCompletedByPublishingItAgain() {
        channel.send(cut(x, 100).subList(0, 123));

        for (SampleBlock block : cut(x, () -> 1000, LATER)) {
            channel.send(List.of(block)).saveAndRestore();
        }

        assertThat(channel.results()).isEqualTo(new Channel().send(cut(x, 100)).results());
        assertThat(channel.stored()).containsExactly(x);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3600})
    void anotherRecordingUnderAClosedNameIsKeptWhole(int secondsLater) {
        List<SampleBlock> other = cut(noise(2, 20_000), () -> 100, START.plusSeconds(secondsLater));

        channel.send(cut(x, 100)).send(other);

        assertThat(channel.rejected(RejectCode.session_conflict)).isEqualTo(other);
        assertThat(channel.stored()).containsExactly(x);
    }

    @Test
    void anotherRecordingIsNotMergedIntoAnOpenSession() {
        List<SampleBlock> own = cut(x, 100);
        List<SampleBlock> other = cut(noise(2, 20_000), () -> 100, LATER);

        channel.send(own.subList(0, 50)).send(other).send(own.subList(50, own.size()));

        assertThat(channel.rejected(RejectCode.session_conflict)).isEqualTo(other);
        assertThat(channel.stored()).containsExactly(x);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 511, 512, 17_777, 29_999})
    void oneChangedSampleIsNoticedAndKept(int index) {
        float[] edited = x.clone();
        edited[index] += 1;

        channel.send(cut(x, 100)).send(cut(edited, () -> 130, LATER));

        List<SampleBlock> kept = channel.rejected(RejectCode.session_conflict);
        assertThat(kept.get(0).getFirstSample()).isLessThanOrEqualTo(index);
        assertThat(kept.get(kept.size() - 1).getLast()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {29_000, 31_000})
    void aShorterOrLongerCopyIsReported(int length) {
        channel.send(cut(x, 100)).send(cut(noise(1, length), () -> 100, LATER));

        assertThat(channel.rejected(RejectCode.session_conflict)).last().matches(block -> Samples.end(block) == length);
    }

    @Test
    void aMissingBlockBecomesAGapAndIsKeptIfItComesLater() {
        List<SampleBlock> blocks = cut(x, 100);
        SampleBlock late = blocks.remove(10);
        blocks.add(200, late);

        channel.send(blocks);

        assertThat(channel.rows(GapRow.class))
                .extracting(GapRow::getStartS, GapRow::getEndS)
                .containsExactly(tuple(1.0, 1.1));
        assertThat(channel.rejected(RejectCode.late)).containsExactly(late);
        assertThat(channel.rows(SessionRow.class))
                .extracting(SessionRow::getSamples, SessionRow::getGapSamples)
                .containsExactly(tuple(29_900L, 100L));
    }

    @Test
    void aDeclaredLossDelaysNothing() {
        List<SampleBlock> blocks = cut(x, 500);
        blocks.get(2).setLostBefore(500);

        channel.send(List.of(blocks.get(0), blocks.get(2)));

        assertThat(channel.rows(WindowRow.class))
                .extracting(WindowRow::getStartS)
                .containsExactly(0.0, 1.0);
    }

    @Test
    void aLastBlockBehindAHoleClosesTheSessionOnceSilenceFalls() {
        List<SampleBlock> blocks = cut(x, 100);
        blocks.remove(blocks.size() - 2);
        assertThat(channel.send(blocks).session.isOpen()).isTrue();

        channel.session.onSilence(Duration.ofSeconds(10), channel.rows::add);

        assertThat(channel.rows(SessionRow.class))
                .extracting(SessionRow::getGapSamples)
                .containsExactly(100L);
    }

    @Test
    void aChangeOfRateIsRejectedByName() {
        List<SampleBlock> blocks = cut(x, 100);
        blocks.get(1).setRateHz(2000);

        channel.send(blocks.subList(0, 2));

        assertThat(channel.rejected(RejectCode.settings_changed)).containsExactly(blocks.get(1));
        assertThat(channel.rows(RejectedRow.class).get(0).getReason()).contains("rate changed from 1000.0 Hz to 2000");
    }

    @Test
    void aChannelOfNothingButNaNHasNullFeatures() {
        Arrays.fill(x, Float.NaN);

        channel.send(cut(x, 100));

        assertThat(channel.rows(SessionRow.class))
                .extracting(SessionRow::getSamples, SessionRow::getGapSamples, SessionRow::getRms)
                .containsExactly(tuple(0L, 30_000L, null));
    }

    @Test
    void stateIsSmallWhileOpenAndTinyOnceClosed() {
        List<SampleBlock> blocks = cut(noise(3, 600_000), 1000);

        assertThat(channel.send(blocks.subList(0, 599)).saved()).hasSizeLessThan(32_000);
        assertThat(channel.send(blocks.subList(599, 600)).saved()).hasSizeLessThan(1000);
    }

    private static final class Channel {
        final List<SpecificRecord> rows = new ArrayList<>();
        ChannelSession session;

        Channel send(List<SampleBlock> blocks) {
            for (SampleBlock block : blocks) {
                session = session == null ? ChannelSession.open(block, DEFAULT) : session;
                session.accept(TestBlocks.arrival(block), rows::add);
            }
            return this;
        }

        byte[] saved() {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try {
                session.save(new DataOutputStream(bytes));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return bytes.toByteArray();
        }

        void saveAndRestore() {
            try {
                session = ChannelSession.restore(new DataInputStream(new ByteArrayInputStream(saved())));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        <T> List<T> rows(Class<T> type) {
            return rows.stream().filter(type::isInstance).map(type::cast).toList();
        }

        /** Every table but the samples, whose rows are the blocks themselves. */
        Map<Class<?>, List<SpecificRecord>> results() {
            return rows.stream()
                    .filter(row -> row.getClass() != Table.SAMPLES.rowType())
                    .collect(Collectors.groupingBy(Object::getClass));
        }

        float[] stored() {
            float[] all = new float[0];
            for (SampleBlock block : rows(SampleBlock.class)) {
                assertThat(block.getFirstSample()).isEqualTo(all.length);
                all = Arrays.copyOf(all, (int) Samples.end(block));
                System.arraycopy(Samples.unpack(block), 0, all, (int) block.getFirstSample(), Samples.count(block));
            }
            return all;
        }

        List<SampleBlock> rejected(RejectCode code) {
            assertThat(rows(RejectedRow.class)).allMatch(row -> row.getCode() == code);
            return rows(RejectedRow.class).stream()
                    .map(row -> Wire.BLOCKS.decode(row.getBytes().array()))
                    .toList();
        }
    }
}
