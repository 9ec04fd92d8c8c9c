package org.myostream.store.upkeep;

import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.myostream.schemas.Table;
import org.myostream.store.FileKind;
import org.myostream.store.PartitionFolder;
import org.myostream.store.RowStaging;
import org.myostream.store.files.StoredFile;
import org.myostream.store.parquet.Pace;
import org.myostream.store.parquet.RowReader;

/** Merges one folder's files, a swap at a time. The caller holds the store's lock for each, and frees it in between. */
final class FolderMerge {
    private static final List<String> CHANNEL = List.of("subject", "session", "muscle");

    private final PartitionFolder folder;
    private final MergePolicy policy;
    private final Pace pace;
    private final Instant settledBefore;

    /** Files that come later wait for the next pass, or this one would chase the job for ever. */
    private final Set<String> admitted = new HashSet<>();

    private int filesRemoved;
    private long bytesSaved;

    FolderMerge(PartitionFolder folder, MergePolicy policy, Pace pace, Instant settledBefore) {
        this.folder = folder;
        this.policy = policy;
        this.pace = pace;
        this.settledBefore = settledBefore;
    }

    /** Returns whether there is more to merge. */
    boolean first() throws IOException {
        Swap.tidy(folder.folder());
        List<StoredFile> files = LateRows.remove(folder, settledBefore, rows -> {});
        if (policy.choose(files).isEmpty()) {
            return false;
        }
        files.forEach(file -> admitted.add(file.name()));
        replaceable(files).forEach(file -> admitted.remove(file.name()));
        return merge(choose(files));
    }

    /** Returns whether there is still more. */
    boolean next() throws IOException {
        Swap.tidy(folder.folder());
        return merge(choose(folder.files()));
    }

    int filesRemoved() {
        return filesRemoved;
    }

    long bytesSaved() {
        return bytesSaved;
    }

    private boolean merge(List<StoredFile> group) throws IOException {
        if (group.isEmpty()) {
            return false;
        }
        String merged = Swap.run(folder, group, row -> true, policy == MergePolicy.QUIET, pace);
        List<StoredFile> files = folder.files();
        filesRemoved += group.size() - 1;
        bytesSaved += group.stream().mapToLong(StoredFile::bytes).sum()
                - files.stream()
                        .filter(file -> file.name().equals(merged))
                        .mapToLong(StoredFile::bytes)
                        .sum();
        return !choose(files).isEmpty();
    }

    private List<StoredFile> choose(List<StoredFile> files) {
        return policy.choose(files.stream()
                .filter(file -> FileKind.isPacked(file) || admitted.contains(file.name()))
                .toList());
    }

    /**
     * The files that {@code analyze} may yet replace by name: its rejected blocks, and the rows of a recording whose
     * {@code sessions} it did not get to commit. Merged, they would be stored twice when it is run again.
     */
    private Set<StoredFile> replaceable(List<StoredFile> files) throws IOException {
        Table table = folder.table();
        Set<StoredFile> analysed = files.stream()
                .filter(file -> file.name().startsWith(RowStaging.FILE_PREFIX))
                .collect(Collectors.toSet());
        if (table == Table.SESSIONS) {
            return Set.of();
        }
        if (table == Table.REJECTED || analysed.isEmpty()) {
            return analysed;
        }
        List<String> key = CHANNEL.stream()
                .filter(name -> table.schema().getField(name) != null)
                .toList();
        Set<List<Object>> closed = new HashSet<>();
        for (StoredFile file : folder.of(Table.SESSIONS).files()) {
            closed.addAll(distinct(Table.SESSIONS, file, key));
        }
        Set<StoredFile> unfinished = new HashSet<>();
        for (StoredFile file : analysed) {
            if (!closed.containsAll(distinct(table, file, key))) {
                unfinished.add(file);
            }
        }
        return unfinished;
    }

    private static Set<List<Object>> distinct(Table table, StoredFile file, List<String> columns) throws IOException {
        Set<List<Object>> values = new HashSet<>();
        List<Integer> positions = columns.stream()
                .map(name -> table.schema().getField(name).pos())
                .toList();
        RowReader.read(
                table,
                file,
                columns::contains,
                row -> values.add(positions.stream().map(row::get).toList()));
        return values;
    }
}
