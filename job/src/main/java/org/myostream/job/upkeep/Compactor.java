package org.myostream.job.upkeep;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.myostream.job.replay.RunFolder;
import org.myostream.job.store.StoredRows;
import org.myostream.schemas.StoreFiles;
import org.myostream.schemas.StoreLayout;
import org.myostream.schemas.StoreLock;
import org.myostream.schemas.Table;

/** Merges the small files of the samples and of the live run. Safe beside the job, readers and other compactors. */
public final class Compactor {
    private static final Duration QUIET_AFTER = Duration.ofMinutes(5);
    private static final Duration REPLAY_PATIENCE = Duration.ofDays(7);
    private static final List<String> CHANNEL = List.of("subject", "session", "muscle");

    private final Path root;

    public Compactor(Path root) {
        this.root = root;
    }

    /**
     * What a pass did.
     *
     * @param leftovers how many unfinished files and replays it deleted
     * @param problems why some folders were left as they were
     */
    public record Outcome(int filesBefore, int filesAfter, int leftovers, List<String> problems) {}

    /** Merges everything that is worth merging. */
    public Outcome compact() throws IOException {
        return pass(Clock.systemUTC(), Instant.MAX);
    }

    /** As {@link #compact}, but sparing with folders that still get files. */
    Outcome keepUp() throws IOException {
        return pass(Clock.systemUTC(), Instant.now().minus(QUIET_AFTER));
    }

    /** A folder whose files were all written before {@code quietSince} is merged thoroughly. */
    Outcome pass(Clock clock, Instant quietSince) throws IOException {
        Leftovers leftovers = new Leftovers(root);
        List<String> problems = new ArrayList<>();
        int before = 0;
        int removed = 0;
        for (Table table : Table.values()) {
            for (Path folder : StoreFiles.partitions(root, table, StoreLayout.LIVE_RUN)) {
                try {
                    List<StoredFile> files = filesIn(folder);
                    before += files.size();
                    leftovers.observe(folder, files);
                    boolean quiet =
                            files.stream().allMatch(file -> file.written().isBefore(quietSince));
                    MergePolicy policy = quiet ? MergePolicy.QUIET : MergePolicy.BUSY;
                    removed += StoreLock.holding(root, () -> merge(table, folder, policy));
                } catch (IOException e) {
                    if (Thread.currentThread().isInterrupted()) {
                        throw e;
                    }
                    problems.add(e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e.toString());
                }
            }
        }
        Instant now = clock.instant();
        int deleted = StoreLock.holding(root, () -> leftovers.sweep(now))
                + RunFolder.discardUnfinished(Swap.flinkPath(root), now.minus(REPLAY_PATIENCE));
        return new Outcome(before, before - removed, deleted, problems);
    }

    /** Returns by how many files the folder shrank. */
    private int merge(Table table, Path folder, MergePolicy policy) throws IOException {
        Swap.recover(folder);
        List<StoredFile> files = filesIn(folder);
        if (policy.choose(files).isEmpty()) {
            return 0;
        }
        files.removeAll(replaceable(table, folder, files));
        int removed = 0;
        for (List<StoredFile> group = policy.choose(files); !group.isEmpty(); group = policy.choose(files)) {
            new Swap(table, folder, group.stream().map(StoredFile::path).toList()).run(row -> true);
            files.removeAll(new HashSet<>(group));
            removed += group.size() - 1;
        }
        return removed;
    }

    /**
     * The files that {@code analyze} may yet replace by name: its rejected blocks, and the rows of a recording whose
     * {@code sessions} it did not get to commit. Merged, they would be stored twice when it is run again.
     */
    private Set<StoredFile> replaceable(Table table, Path folder, List<StoredFile> files) throws IOException {
        Set<StoredFile> analysed =
                files.stream().filter(file -> file.nameStartsWith("file-")).collect(Collectors.toSet());
        if (table == Table.SESSIONS) {
            return Set.of();
        }
        if (table == Table.REJECTED || analysed.isEmpty()) {
            return analysed;
        }
        List<String> key = CHANNEL.stream()
                .filter(name -> table.schema().getField(name) != null)
                .toList();
        Path partition = root.resolve(StoreLayout.tableFolder(table, StoreLayout.LIVE_RUN))
                .relativize(folder);
        Path sessions = root.resolve(StoreLayout.tableFolder(Table.SESSIONS, StoreLayout.LIVE_RUN));
        Set<List<Object>> closed = new HashSet<>();
        for (Path file : StoreFiles.in(sessions.resolve(partition))) {
            closed.addAll(distinct(Table.SESSIONS, file, key));
        }
        Set<StoredFile> unfinished = new HashSet<>();
        for (StoredFile file : analysed) {
            if (!closed.containsAll(distinct(table, file.path(), key))) {
                unfinished.add(file);
            }
        }
        return unfinished;
    }

    private static Set<List<Object>> distinct(Table table, Path file, List<String> columns) throws IOException {
        Set<List<Object>> values = new HashSet<>();
        List<Integer> positions = columns.stream()
                .map(name -> table.schema().getField(name).pos())
                .toList();
        StoredRows.read(
                table,
                Swap.flinkPath(file),
                columns::contains,
                row -> values.add(positions.stream().map(row::get).toList()));
        return values;
    }

    private static List<StoredFile> filesIn(Path folder) throws IOException {
        List<StoredFile> files = new ArrayList<>();
        for (Path file : StoreFiles.in(folder)) {
            StoredFile.at(file).ifPresent(files::add);
        }
        return files;
    }
}
