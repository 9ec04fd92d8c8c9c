package org.myostream.producers.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.producers.BlockSink;
import org.myostream.producers.Channel;
import org.myostream.producers.ChannelWriter;
import org.myostream.producers.Destination;
import org.myostream.producers.spool.StoreAndForward.Uplink;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Unit;

@Timeout(240)
class StoreAndForwardTest {
    /** Its segments hold about 50 blocks. */
    private static final Size SMALL = new Size(200_000);

    @TempDir
    private Path temp;

    private final Broker broker = new Broker();
    private final List<String> notices = new CopyOnWriteArrayList<>();

    @Test
    void passesMoreThanItsLimitThroughInOrderAndLeavesNoSamplesBehind() throws IOException {
        List<SampleBlock> blocks = blocks("a", "biceps", 1000);
        try (StoreAndForward spool = open("spool", broker)) {
            send(blocks, spool);
        }

        assertThat(broker.stored).isEqualTo(blocks);
        assertThat(files("spool")).containsExactly(temp.resolve("spool/spool.sent"));
    }

    @Test
    void ridesOutAnOutageAndSaysSoOnce() throws IOException {
        List<SampleBlock> blocks = blocks("a", "biceps", 200);
        try (StoreAndForward spool = open("spool", broker)) {
            send(blocks.subList(0, 20), spool.live());
            spool.flush();
            broker.up = false;
            send(blocks.subList(20, blocks.size()), spool.live());
            assertThatThrownBy(spool::flush).hasMessageContaining("Down.").hasMessageContaining("myostream drain");
            assertThatThrownBy(spool::flush).isInstanceOf(IOException.class);
            assertThat(spool.sending()).isFalse();
            broker.up = true;
            await().atMost(Duration.ofMinutes(2)).until(() -> broker.stored.size() == blocks.size());
        }

        assertThat(broker.stored).isEqualTo(blocks);
        assertThat(notices).hasSize(2).first().asString().startsWith("Down.");
    }

    @Test
    void aLaterProcessSendsOnlyWhatKafkaDidNotAcknowledge() throws IOException {
        List<SampleBlock> blocks = blocks("a", "biceps", 120);
        try (StoreAndForward spool = open("spool", broker)) {
            send(blocks.subList(0, 70), spool);
            spool.flush();
            broker.up = false;
            send(blocks.subList(70, blocks.size()), spool);
            assertThatThrownBy(spool::flush).isInstanceOf(IOException.class);
        }
        broker.up = true;
        open("spool", broker).close();

        assertThat(broker.stored).isEqualTo(blocks);
    }

    @Test
    void afterACrashAtAnyByteEveryWholeBlockIsSentAndTheLiveSessionEndsThere() throws IOException {
        List<SampleBlock> blocks = blocks("a", "biceps", 80).subList(0, 80);
        Random random = new Random(4);
        try (StoreAndForward spool = open("spool", null)) {
            send(blocks, spool.live());
            for (int crash = 0; crash < 12; crash++) {
                Path newest = crashInto("crash" + crash);
                byte[] bytes = Files.readAllBytes(newest);
                int cut = 1 + random.nextInt(2000);
                // A power cut may leave zeros instead of a shorter file.
                byte[] torn = Arrays.copyOf(Arrays.copyOf(bytes, bytes.length - cut), bytes.length - cut * (crash % 2));
                Files.write(newest, torn);
                broker.stored.clear();
                open("crash" + crash, broker).close();

                int entryBytes = Entry.encode(Entry.Kind.LIVE, blocks.get(79)).length;
                int whole = 80 - (cut + entryBytes - 1) / entryBytes;
                assertThat(broker.stored)
                        .hasSize(whole + 1)
                        .startsWith(blocks.subList(0, whole).toArray(SampleBlock[]::new));
                assertEnds(broker.stored.get(whole), "biceps", whole * 100L);
            }
        }
    }

    @Test
    void aCrashEndsALiveChannelWhoseBlocksWereAllSentLongAgoButLeavesAFileOpenToResume() throws IOException {
        try (StoreAndForward spool = open("spool", broker)) {
            send(blocks("a", "live", 3).subList(0, 3), spool.live());
            send(blocks("a", "file", 300).subList(0, 300), spool);
            spool.flush();
            crashInto("crashed");
        }
        broker.stored.clear();
        open("crashed", broker).close();

        assertThat(broker.stored).singleElement().satisfies(block -> assertEnds(block, "live", 300));
    }

    @Test
    void damageCostsOnlyTheBlockItHitsAndTheFileIsKept() throws IOException {
        List<SampleBlock> blocks = blocks("a", "biceps", 120);
        try (StoreAndForward spool = open("spool", null)) {
            send(blocks, spool);
        }
        Path oldest = files("spool").get(0);
        byte[] bytes = Files.readAllBytes(oldest);
        bytes[Segment.HEADER_BYTES + 200] ^= 1;
        Files.write(oldest, bytes);
        Files.writeString(temp.resolve("spool/spool.sent"), "a bookmark that is also damaged");
        open("spool", broker).close();

        assertThat(broker.stored).isEqualTo(blocks.subList(1, blocks.size()));
        assertThat(Path.of(oldest + ".damaged")).hasBinaryContent(bytes);
        assertThat(notices).anyMatch(notice -> notice.contains("is damaged"));
    }

    @Test
    void aFullSpoolIsALoudErrorThatStaysWithinTheLimitAndDropsNothing() throws IOException {
        List<SampleBlock> taken = new ArrayList<>();
        try (StoreAndForward spool = open("spool", null)) {
            assertThatThrownBy(() -> send(blocks("a", "biceps", 1000), block -> {
                        spool.live().accept(block);
                        taken.add(block);
                    }))
                    .hasMessageContaining("is full at its limit of 200 kB");
        }
        assertThat(files("spool").stream()
                        .mapToLong(file -> file.toFile().length())
                        .sum())
                .isBetween(150_000L, 200_000L);
        open("spool", broker).close();

        assertThat(broker.stored.subList(0, broker.stored.size() - 1)).isEqualTo(taken);
        assertEnds(broker.stored.get(taken.size()), "biceps", taken.size() * 100L);
    }

    @Test
    void aFullDiskIsALoudErrorAndTheBacklogStillDrains() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
        List<SampleBlock> taken = new ArrayList<>();
        try (StoreAndForward spool = open("spool", null)) {
            assertThatThrownBy(() -> send(blocks("a", "biceps", 200), block -> {
                        spool.accept(block);
                        if (taken.isEmpty()) {
                            Files.createSymbolicLink(temp.resolve("spool/spool.tmp"), Path.of("/dev/full"));
                        }
                        taken.add(block);
                    }))
                    .hasMessageContaining("cannot be written")
                    .hasMessageContaining("Free space");
        }
        open("spool", broker).close();

        assertThat(broker.stored).isNotEmpty().isEqualTo(taken);
        Files.delete(temp.resolve("spool/spool.tmp"));
    }

    @Test
    void aRefusedSiteCanBeSetAsideAndSentLater() throws IOException {
        try (StoreAndForward spool = open("spool", null)) {
            send(blocks("typo", "biceps", 5), spool);
            send(blocks("a", "biceps", 5), spool);
        }
        try (StoreAndForward aside = open("aside", null)) {
            open("spool", SetAside.from(broker, "typo", aside)).close();
        }
        assertThat(broker.stored).isEqualTo(blocks("a", "biceps", 5));

        broker.stored.clear();
        open("aside", broker).close();
        assertThat(broker.stored).isEqualTo(blocks("typo", "biceps", 5));
    }

    @Test
    void refusesASecondUserAndALaterFormat() throws IOException {
        try (StoreAndForward spool = open("spool", null)) {
            send(blocks("a", "biceps", 1), spool);
            assertThatThrownBy(() -> open("spool", null)).hasMessageContaining("in use");
        }
        Path segment = files("spool").get(0);
        byte[] bytes = Files.readAllBytes(segment);
        bytes[7] = 2;
        Files.write(segment, bytes);

        assertThatThrownBy(() -> open("spool", broker))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("later version");
        assertThat(segment).hasBinaryContent(bytes);
    }

    @Test
    void readsAndWritesSizes() {
        assertThat(Size.parse("1.5 gb")).isEqualTo(new Size(1_500_000_000)).hasToString("1.5 GB");
        assertThat(new Size(999_999)).hasToString("1.0 MB");
        assertThat(new Size(0)).hasToString("0 B");
        assertThatThrownBy(() -> Size.parse("500")).hasMessageContaining("like 500MB");
    }

    private StoreAndForward open(String folder, Uplink uplink) throws IOException {
        return StoreAndForward.open(temp.resolve(folder), SMALL, uplink, notices::add);
    }

    /** Copies the open spool as a killed process would leave it, and gives the newest segment. */
    private Path crashInto(String folder) throws IOException {
        Path copy = Files.createDirectory(temp.resolve(folder));
        for (Path file : files("spool")) {
            Files.copy(file, copy.resolve(file.getFileName()));
        }
        List<Segment> segments = Segment.in(copy);
        return segments.get(segments.size() - 1).file();
    }

    private List<Path> files(String folder) throws IOException {
        try (Stream<Path> files = Files.list(temp.resolve(folder))) {
            return files.sorted().toList();
        }
    }

    private static void assertEnds(SampleBlock block, String muscle, long at) {
        assertThat(block.getMuscle()).isEqualTo(muscle);
        assertThat(block.getLast()).isTrue();
        assertThat(block.getFirstSample()).isEqualTo(at);
        assertThat(Samples.count(block)).isZero();
    }

    private static void send(List<SampleBlock> blocks, BlockSink sink) throws IOException {
        for (SampleBlock block : blocks) {
            sink.accept(block);
        }
    }

    /** So many blocks of 100 samples, then an empty last one. */
    private static List<SampleBlock> blocks(String site, String muscle, int count) throws IOException {
        ChannelKey key = new ChannelKey("study", site, "s01", "one", muscle);
        List<SampleBlock> blocks = new ArrayList<>();
        ChannelWriter writer = new ChannelWriter(
                new Channel(key, Instant.EPOCH, "default", 1000, Unit.uV, 50, null),
                ChannelWriter.LIVE_BLOCK,
                blocks::add);
        for (int i = 0; i < count * 100; i++) {
            writer.write(i + 0.1f);
        }
        writer.finish();
        return blocks;
    }

    /** Stores blocks when they are flushed, unless it is down. */
    private static final class Broker implements Uplink {
        private final List<SampleBlock> stored = Collections.synchronizedList(new ArrayList<>());
        private volatile boolean up = true;

        @Override
        public Destination connect() {
            List<SampleBlock> pending = new ArrayList<>();
            return new Destination() {
                @Override
                public void accept(SampleBlock block) {
                    pending.add(block);
                }

                @Override
                public void flush() throws IOException {
                    if (!up) {
                        throw new IOException("Down.");
                    }
                    stored.addAll(pending);
                    pending.clear();
                }

                @Override
                public void close() {}
            };
        }
    }
}
