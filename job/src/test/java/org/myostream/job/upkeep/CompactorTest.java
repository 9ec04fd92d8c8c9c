package org.myostream.job.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.RecoverableWriter;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.job.channel.ChannelSession;
import org.myostream.job.channel.TestBlocks;
import org.myostream.job.store.StagedRows;
import org.myostream.job.store.StoredRows;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.StoreFiles;
import org.myostream.schemas.StoreLayout;
import org.myostream.schemas.Table;
import org.myostream.signal.profile.Profiles;

class CompactorTest {
    private static final String LIVE = StoreLayout.LIVE_RUN;
    private static final Instant NOON = Instant.parse("2026-01-31T12:00:00Z");

    @TempDir
    Path root;

    @Test
    void keepsEveryRowAndEveryColumnType() throws IOException {
        List<SpecificRecord> rows = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            rows.addAll(store("s" + i, "part-" + i));
        }
        String types = columnTypes(Table.SESSIONS) + columnTypes(Table.SAMPLES);

        Compactor.Outcome outcome = new Compactor(root).compact();

        assertThat(outcome.problems()).isEmpty();
        assertThat(outcome.filesBefore()).isEqualTo(3 * outcome.filesAfter());
        for (Table table : Table.values()) {
            assertThat(StoreFiles.of(root, table, LIVE)).hasSizeLessThan(2);
            assertThat(read(table))
                    .containsExactlyInAnyOrderElementsOf(
                            rows.stream().filter(row -> Table.of(row) == table).toList());
        }
        assertThat(columnTypes(Table.SESSIONS) + columnTypes(Table.SAMPLES)).isEqualTo(types);
    }

    @Test
    void aCrashAfterAnyStepLeavesEachRowOnce(@TempDir Path stores) throws IOException {
        for (int done = 0, steps = 1; done <= steps; done++) {
            root = stores.resolve("after-" + done);
            for (int i = 0; i < 3; i++) {
                store("s" + i, "part-" + i);
            }
            List<SpecificRecord> rows = read(Table.WINDOWS);
            Path folder = folder(Table.WINDOWS);
            List<Swap.Step> swap = new Swap(Table.WINDOWS, folder, StoreFiles.in(folder)).steps(row -> true);
            steps = swap.size();
            for (Swap.Step step : swap.subList(0, done)) {
                step.run();
            }
            assertThat(read(Table.WINDOWS)).as("after step %d", done).isEqualTo(rows);

            new Compactor(root).compact();

            assertThat(read(Table.WINDOWS)).containsExactlyInAnyOrderElementsOf(rows);
            assertThat(StoreFiles.names(folder)).hasSize(1);
        }
    }

    @Test
    void aRestoredJobMayCommitAgainAFileThatHasBeenMergedAway() throws IOException {
        Path file = root.resolve("part-0.parquet");
        RecoverableWriter writer = FileSystem.getLocalFileSystem().createRecoverableWriter();
        var committer = writer.open(Swap.flinkPath(file)).closeForCommit();
        committer.commit();
        Files.delete(file);

        writer.recoverForCommit(committer.getRecoverable()).commitAfterRecovery();

        assertThat(root).isEmptyDirectory();
    }

    @Test
    void aListingThatOverlapsASwapIsNotBelieved() throws IOException {
        Iterator<List<String>> listings = List.of(
                        List.of("b.parquet"), List.of("new.parquet"), List.of("new.parquet", ".x.inprogress.1"))
                .iterator();
        List<String> current = StoreFiles.current(new StoreFiles.Folder() {
            @Override
            public List<String> names() {
                return listings.next();
            }

            @Override
            public List<String> lines(String name) {
                throw new AssertionError(name);
            }
        });
        assertThat(current).containsExactly("new.parquet");
    }

    @Test
    void leavesTheFilesOfAnInterruptedAnalyzeForItToReplace() throws IOException {
        store("a", "file-a");
        store("b", "file-b");
        store("c", "file-c");
        int windows = read(Table.WINDOWS).size();
        Files.delete(folder(Table.SESSIONS).resolve("file-c.parquet"));

        new Compactor(root).compact();
        store("c", "file-c");

        assertThat(StoreFiles.of(root, Table.WINDOWS, LIVE)).hasSize(2);
        assertThat(read(Table.WINDOWS)).hasSize(windows);
    }

    @Test
    void aDamagedFileIsNamedAndCostsNoOtherFile() throws IOException {
        store("a", "part-a");
        store("b", "part-b");
        Files.writeString(folder(Table.WINDOWS).resolve("part-c.parquet"), "not Parquet");

        assertThat(new Compactor(root).compact().problems())
                .singleElement()
                .asString()
                .contains("part-c.parquet");

        assertThat(StoreFiles.names(folder(Table.WINDOWS))).hasSize(3);
        assertThat(StoreFiles.names(folder(Table.SAMPLES))).hasSize(1);
    }

    @Test
    void aFileWithAnUnknownColumnIsNotCopiedWithoutIt() throws IOException {
        store("a", "part-a");
        store("b", "part-b");
        Files.copy(
                folder(Table.SESSIONS).resolve("part-a.parquet"),
                folder(Table.WINDOWS).resolve("part-c.parquet"));

        assertThat(new Compactor(root).compact().problems())
                .singleElement()
                .asString()
                .contains("later version");
    }

    @Test
    void anUnfinishedFileStaysUntilTheJobHasCommittedTwicePastIt() throws IOException {
        commitAt("first", NOON);
        Path pending = hidden(".part-x-1.parquet.inprogress.1", NOON);
        Path analyze = hidden(".file.inprogress.2", NOON);
        passAt(NOON.plus(Duration.ofHours(1)));
        assertThat(analyze).exists();

        // A job that is down for a month may still commit it.
        passAt(NOON.plus(Duration.ofDays(30)));
        assertThat(analyze).doesNotExist();
        assertThat(pending).exists();

        // One task commits a later checkpoint, and the job dies before the other does.
        Instant later = NOON.plus(Duration.ofDays(31));
        commitAt("second", later);
        Path young = hidden(".part-x-2.parquet.inprogress.3", later);
        passAt(later);
        passAt(later.plus(Duration.ofDays(1)));
        assertThat(pending).exists();

        commitAt("third", later.plus(Duration.ofDays(2)));
        passAt(later.plus(Duration.ofDays(2)));
        assertThat(pending).doesNotExist();
        assertThat(young).exists();
    }

    @Test
    void aDayOfStreamingEndsInAFewFilesWithoutRewritingLargeOnesOverAndOver() {
        for (long bytesPerCheckpoint : new long[] {3_000, 160_000, 2_000_000}) {
            List<StoredFile> files = new ArrayList<>();
            int checkpoints = 24 * 3600 / 5;
            long rewritten = 0;
            for (int i = 1; i <= checkpoints; i++) {
                files.add(new StoredFile(Path.of("part-" + i), bytesPerCheckpoint, NOON));
                rewritten += i % 12 == 0 ? merge(MergePolicy.BUSY, files) : 0;
            }
            rewritten += merge(MergePolicy.QUIET, files);

            long total = bytesPerCheckpoint * checkpoints;
            assertThat(files).hasSizeLessThanOrEqualTo((int) (3 + total / (512 << 20)));
            assertThat(rewritten).isLessThan(25 * total);
            assertThat(merge(MergePolicy.QUIET, files)).isZero();
        }
    }

    private static long merge(MergePolicy policy, List<StoredFile> files) {
        List<StoredFile> group = policy.choose(files);
        long bytes = group.stream().mapToLong(StoredFile::bytes).sum();
        files.removeAll(group);
        if (bytes > 0) {
            files.add(new StoredFile(Path.of("merged-" + UUID.randomUUID()), bytes, NOON));
        }
        return bytes;
    }

    private void passAt(Instant now) throws IOException {
        new Compactor(root).pass(Clock.fixed(now, ZoneOffset.UTC), Instant.MAX);
    }

    private void commitAt(String subject, Instant at) throws IOException {
        store(subject, "part-" + subject);
        for (Table table : Table.values()) {
            for (Path file : StoreFiles.of(root, table, LIVE)) {
                Files.setLastModifiedTime(file, FileTime.from(at));
            }
        }
    }

    private Path hidden(String name, Instant written) throws IOException {
        return Files.setLastModifiedTime(Files.createFile(folder(Table.SAMPLES).resolve(name)), FileTime.from(written));
    }

    private List<SpecificRecord> store(String subject, String file) throws IOException {
        List<SampleBlock> blocks = TestBlocks.cut(TestBlocks.noise(subject.hashCode(), 1500), 500);
        blocks.forEach(block -> block.setSubject(subject));
        ChannelSession session =
                ChannelSession.open(blocks.get(0), Profiles.builtIn().named(Profiles.DEFAULT));
        List<SpecificRecord> rows = new ArrayList<>();
        blocks.forEach(block -> session.accept(TestBlocks.arrival(block), rows::add));
        session.accept(
                TestBlocks.arrival(
                        SampleBlock.newBuilder(blocks.get(0)).setRateHz(500).build()),
                rows::add);
        try (StagedRows staged = new StagedRows(root)) {
            rows.forEach(staged);
            staged.commit(file);
        }
        return rows;
    }

    private Path folder(Table table) throws IOException {
        return StoreFiles.partitions(root, table, LIVE).get(0);
    }

    private List<SpecificRecord> read(Table table) throws IOException {
        List<SpecificRecord> rows = new ArrayList<>();
        for (Path file : StoreFiles.of(root, table, LIVE)) {
            StoredRows.read(table, Swap.flinkPath(file), rows::add);
        }
        return rows;
    }

    private String columnTypes(Table table) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(
                new LocalInputFile(StoreFiles.of(root, table, LIVE).get(0)),
                ParquetReadOptions.builder(new PlainParquetConfiguration()).build())) {
            return reader.getFileMetaData().getSchema().toString();
        }
    }
}
