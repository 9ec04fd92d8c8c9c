package org.myostream.job.upkeep;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.util.FileUtils;
import org.myostream.job.replay.RunFolder;
import org.myostream.job.store.StoredRows;
import org.myostream.schemas.Forgotten;
import org.myostream.schemas.ModelLayout;
import org.myostream.schemas.RejectedRow;
import org.myostream.schemas.StoreFiles;
import org.myostream.schemas.StoreLayout;
import org.myostream.schemas.StoreLock;
import org.myostream.schemas.Table;

/** Removes one subject from a store. After an interruption, doing it again finishes the work. */
public final class Erasure {
    private static final Set<String> COLUMNS = Set.of("study", "site", "subject", "bytes");

    private final Path root;
    private final String study;
    private final String site;
    private final String subject;
    /** How the subject's blocks begin on the wire, a character for each byte. */
    private final String signature;

    public Erasure(Path root, String study, String site, String subject) throws IOException {
        this.root = root;
        this.study = study;
        this.site = site;
        this.subject = subject;
        ByteArrayOutputStream names = new ByteArrayOutputStream();
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(names, null);
        for (String name : List.of(study, site, subject)) {
            encoder.writeString(name);
        }
        signature = names.toString(StandardCharsets.ISO_8859_1);
    }

    /**
     * What was removed.
     *
     * @param rows by table, summed over the runs
     * @param unfinishedFiles hidden files of the subject's site that a checkpoint may still commit, and which were left
     */
    public record Outcome(SortedMap<String, Long> rows, int models, int stoppedReplays, int unfinishedFiles) {}

    /** The runs are asked for last, when no replay that has seen the subject can finish any more. */
    public Outcome erase(Supplier<List<String>> runs) throws IOException {
        return StoreLock.holding(root, () -> {
            Path list = root.resolve(Forgotten.FILE);
            Forgotten forgotten = Forgotten.parse(Files.exists(list) ? Files.readString(list) : "");
            Swap.replace(
                    list, forgotten.with(study, site, subject, Instant.now()).text());

            SortedMap<String, Long> rows = new TreeMap<>();
            int unfinished = 0;
            for (Table table : Table.values()) {
                unfinished += erase(table, StoreLayout.LIVE_RUN, rows);
            }
            int replays = RunFolder.discardUnfinished(Swap.flinkPath(root), Instant.MAX);
            for (String run : runs.get()) {
                for (Table table : Table.values()) {
                    if (table.belongsToRun() && !run.equals(StoreLayout.LIVE_RUN)) {
                        erase(table, run, rows);
                    }
                }
            }
            Path models = root.resolve(ModelLayout.folder(study, site, subject));
            int modelCount = StoreFiles.names(models).size();
            FileUtils.deleteDirectory(models.toFile());
            return new Outcome(rows, modelCount, replays, unfinished);
        });
    }

    /** Returns how many unfinished files it saw. */
    private int erase(Table table, String run, Map<String, Long> rows) throws IOException {
        Path ownSite = root.resolve(StoreLayout.tableFolder(table, run))
                .resolve(new StoreLayout.Partition(study, site, LocalDate.EPOCH).folder())
                .getParent();
        int unfinished = 0;
        for (Path folder : StoreFiles.partitions(root, table, run)) {
            // A rejected record may be filed under no site, or no study.
            if (table == Table.REJECTED || folder.startsWith(Objects.requireNonNull(ownSite))) {
                Swap.recover(folder);
                for (Path file : StoreFiles.in(folder)) {
                    long erased = erase(table, folder, file);
                    if (erased > 0) {
                        rows.merge(table.tableName(), erased, Long::sum);
                    }
                }
                unfinished += (int) StoreFiles.names(folder).stream()
                        .filter(Leftovers::isUnfinished)
                        .count();
            }
        }
        return unfinished;
    }

    private long erase(Table table, Path folder, Path file) throws IOException {
        AtomicLong theirs = new AtomicLong();
        AtomicLong others = new AtomicLong();
        StoredRows.read(
                table,
                Swap.flinkPath(file),
                COLUMNS::contains,
                row -> (isTheirs(row) ? theirs : others).incrementAndGet());
        if (theirs.get() > 0 && others.get() == 0) {
            Files.delete(file);
        } else if (theirs.get() > 0) {
            new Swap(table, folder, List.of(file)).run(row -> !isTheirs(row));
        }
        return theirs.get();
    }

    private boolean isTheirs(SpecificRecord row) {
        boolean named = study.equals(row.get(0)) && site.equals(row.get(1)) && subject.equals(row.get(2));
        if (named || !(row instanceof RejectedRow rejected)) {
            return named;
        }
        // A damaged record, or one sent to another site's topic, has the names only in its bytes.
        return StandardCharsets.ISO_8859_1
                .decode(rejected.getBytes().duplicate())
                .toString()
                .contains(signature);
    }
}
