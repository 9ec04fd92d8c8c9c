package org.myostream.store.upkeep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.specific.SpecificRecord;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.schemas.Table;
import org.myostream.store.AnyRows;
import org.myostream.store.FileKind;
import org.myostream.store.PartitionFolder;
import org.myostream.store.Receipts;
import org.myostream.store.RowStaging;
import org.myostream.store.Store;
import org.myostream.store.StoreFilter;
import org.myostream.store.WatchedFolder;
import org.myostream.store.files.LocalFolder;
import org.myostream.store.files.StoredFile;
import org.myostream.store.parquet.Pace;
import org.myostream.store.parquet.RowReader;

class CompactionTest {
    private static final String LIVE = Store.LIVE_RUN;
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

        Compaction.Outcome outcome = new Compaction(Store.at(root)).compact();

        assertThat(outcome.problems()).isEmpty();
        assertThat(outcome.filesBefore()).isEqualTo(3 * outcome.filesAfter());
        for (Table table : Table.values()) {
            assertThat(files(table)).hasSizeLessThan(2);
            assertThat(read(table))
                    .containsExactlyInAnyOrderElementsOf(
                            rows.stream().filter(row -> Table.of(row) == table).toList());
        }
        assertThat(columnTypes(Table.SESSIONS) + columnTypes(Table.SAMPLES)).isEqualTo(types);
    }

    @Test
    void removesWhatTheJobCommitsOfASubjectAfterTheirErasure() throws IOException {
        List<SpecificRecord> kept = store("stays", "part-0");
        new SubjectErasure(Store.at(root), "study", "site", "withdrawn").erase();
        store("withdrawn", "part-1");

        // Too few files to be merged.
        assertThat(new Compaction(Store.at(root)).keepUp(Pace.FULL_SPEED).problems())
                .isEmpty();

        for (Table table : EnumSet.complementOf(EnumSet.of(Table.REJECTED))) {
            assertThat(read(table))
                    .isEqualTo(
                            kept.stream().filter(row -> Table.of(row) == table).toList());
        }
    }

    @Test
    void aCrashAfterAnyStepLeavesEachRowOnce(@TempDir Path stores) throws IOException {
        int allowed = 0;
        for (boolean crashed = true; crashed; allowed++) {
            root = stores.resolve("after-" + allowed);
            for (int i = 0; i < 3; i++) {
                store("s" + i, "part-" + i);
            }
            List<SpecificRecord> rows = read(Table.WINDOWS);
            AtomicInteger stepsLeft = new AtomicInteger(allowed);
            Store dying = new Store(new WatchedFolder(new LocalFolder(root), (step, folder) -> {
                if (!step.equals("list") && stepsLeft.decrementAndGet() < 0) {
                    throw new IOException("crashed");
                }
            }));
            PartitionFolder windows =
                    dying.partitions(Table.WINDOWS, LIVE, StoreFilter.ALL).get(0);
            crashed = catchIOException(() -> Swap.run(windows, windows.files(), row -> true)) != null;
            assertThat(read(Table.WINDOWS)).as("after step %d", allowed).isEqualTo(rows);

            new Compaction(Store.at(root)).compact();

            assertThat(read(Table.WINDOWS)).containsExactlyInAnyOrderElementsOf(rows);
            assertThat(folder(Table.WINDOWS).toFile().list()).hasSize(1);
        }
        assertThat(allowed).as("two files written and four deleted").isGreaterThan(8);
    }

    @Test
    void aListingThatOverlapsASwapIsNotBelieved() throws IOException {
        Iterator<List<String>> listings = List.of(
                        List.of("b.parquet"), List.of("new.parquet"), List.of("new.parquet", ".x.inprogress.1"))
                .iterator();
        List<String> current = Receipts.current(listings::next, name -> name, name -> {
            throw new AssertionError(name);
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

        new Compaction(Store.at(root)).compact();
        store("c", "file-c");

        assertThat(files(Table.WINDOWS)).hasSize(2);
        assertThat(read(Table.WINDOWS)).hasSize(windows);
    }

    @Test
    void aDamagedFileIsNamedAndCostsNoOtherFile() throws IOException {
        store("a", "part-a");
        store("b", "part-b");
        Files.writeString(folder(Table.WINDOWS).resolve("part-c.parquet"), "not Parquet");

        assertThat(new Compaction(Store.at(root)).compact().problems())
                .singleElement()
                .asString()
                .contains("part-c.parquet");

        assertThat(folder(Table.WINDOWS).toFile().list()).hasSize(3);
        assertThat(folder(Table.SAMPLES).toFile().list()).hasSize(1);
    }

    @Test
    void aFileWithAnUnknownColumnIsNotCopiedWithoutIt() throws IOException {
        store("a", "part-a");
        store("b", "part-b");
        Files.copy(
                folder(Table.SESSIONS).resolve("part-a.parquet"),
                folder(Table.WINDOWS).resolve("part-c.parquet"));

        assertThat(new Compaction(Store.at(root)).compact().problems())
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
                files.add(new StoredFile(null, "part-" + i, false, bytesPerCheckpoint, NOON));
                rewritten += i % 12 == 0 ? merge(MergePolicy.BUSY, files) : 0;
            }
            for (long more = 1; more > 0; rewritten += more) {
                more = merge(MergePolicy.QUIET, files);
            }

            long total = bytesPerCheckpoint * checkpoints;
            assertThat(files).hasSizeLessThanOrEqualTo((int) (3 + total / (512 << 20)));
            assertThat(rewritten).isLessThan(25 * total);
            assertThat(files).allMatch(FileKind::isPacked);
        }
    }

    private static long merge(MergePolicy policy, List<StoredFile> files) {
        List<StoredFile> group = policy.choose(files);
        long bytes = group.stream().mapToLong(StoredFile::bytes).sum();
        files.removeAll(group);
        if (bytes > 0) {
            String suffix = policy == MergePolicy.QUIET ? FileKind.PACKED_SUFFIX : Store.SUFFIX;
            files.add(new StoredFile(null, "merged-" + UUID.randomUUID() + suffix, false, bytes, NOON));
        }
        return bytes;
    }

    private void passAt(Instant now) throws IOException {
        new Compaction(Store.at(root)).pass(Clock.fixed(now, ZoneOffset.UTC));
    }

    private void commitAt(String subject, Instant at) throws IOException {
        store(subject, "part-" + subject);
        for (Table table : Table.values()) {
            for (Path file : files(table)) {
                Files.setLastModifiedTime(file, FileTime.from(at));
            }
        }
    }

    private Path hidden(String name, Instant written) throws IOException {
        return Files.setLastModifiedTime(Files.createFile(folder(Table.SAMPLES).resolve(name)), FileTime.from(written));
    }

    private List<SpecificRecord> store(String subject, String file) throws IOException {
        List<SpecificRecord> rows = AnyRows.of(subject);
        try (RowStaging staged = new RowStaging(Store.at(root))) {
            rows.forEach(staged);
            staged.commit(file);
        }
        return rows;
    }

    private Path folder(Table table) throws IOException {
        return root.resolve(Store.tablePath(table, LIVE)).resolve("by_study=study/by_site=site/by_date=2026-01-31");
    }

    private List<Path> files(Table table) throws IOException {
        return Store.at(root).files(table, LIVE, StoreFilter.ALL).stream()
                .map(file -> Path.of(file.toString()))
                .toList();
    }

    private List<SpecificRecord> read(Table table) throws IOException {
        List<SpecificRecord> rows = new ArrayList<>();
        for (StoredFile file : Store.at(root).files(table, LIVE, StoreFilter.ALL)) {
            RowReader.read(table, file, rows::add);
        }
        return rows;
    }

    private String columnTypes(Table table) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(
                new LocalInputFile(files(table).get(0)),
                ParquetReadOptions.builder(new PlainParquetConfiguration()).build())) {
            return reader.getFileMetaData().getSchema().toString();
        }
    }
}
