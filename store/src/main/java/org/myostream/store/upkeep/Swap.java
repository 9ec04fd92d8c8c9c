package org.myostream.store.upkeep;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.store.FileKind;
import org.myostream.store.PartitionFolder;
import org.myostream.store.Receipts;
import org.myostream.store.Store;
import org.myostream.store.files.Folder;
import org.myostream.store.files.StoredFile;
import org.myostream.store.parquet.Pace;
import org.myostream.store.parquet.RowCopy;
import org.myostream.store.runs.Builds;

/**
 * Replaces some files of a folder by one. The arrival of the new file is the commit: {@link Receipts} counts the old
 * files before it and the new one after it, so a crash at any step leaves every row there once. The caller holds the
 * store's lock.
 */
final class Swap {
    private static final Duration BARRED_FOR = Duration.ofDays(7);

    private Swap() {}

    /** Keeps the rows that pass, in the order of the files. What was packed stays so. */
    static void run(PartitionFolder partition, List<StoredFile> old, Predicate<SpecificRecord> keep)
            throws IOException {
        run(partition, old, keep, old.stream().anyMatch(FileKind::isPacked), Pace.FULL_SPEED);
    }

    /** Returns the new file's name. */
    static String run(
            PartitionFolder partition, List<StoredFile> old, Predicate<SpecificRecord> keep, boolean packing, Pace pace)
            throws IOException {
        Folder folder = partition.folder();
        String suffix = packing ? FileKind.PACKED_SUFFIX : Store.SUFFIX;
        String name = Builds.nameLike(old.get(0).name(), "merged-" + UUID.randomUUID() + suffix);
        try (Folder.Draft merged = folder.draft(Folder.Draft.PREFIX + UUID.randomUUID())) {
            RowCopy.write(partition.table(), old, keep, packing, pace, merged.out());
            writeReceipt(folder, name, old.stream().map(StoredFile::name).toList());
            merged.commit(name);
        }
        tidy(folder);
        return name;
    }

    /** Takes a file away with all its rows. */
    static void drop(StoredFile file) throws IOException {
        RetiredFiles.delete(file.parent(), List.of(file.name()));
    }

    /** Whether {@link #tidy} has to look at a folder with such a file. */
    static boolean isTrace(String name) {
        return Receipts.replacementOf(name).isPresent() || name.startsWith(Folder.Draft.PREFIX);
    }

    /** Completes a swap that has committed, and undoes one that was interrupted before that. */
    static void tidy(Folder folder) throws IOException {
        List<StoredFile> entries = folder.list();
        List<String> names = entries.stream().map(StoredFile::name).toList();
        Set<String> superseded = Receipts.superseded(names, name -> Receipts.lines(folder, name));
        // The receipts go last: without one, the files that it names would count again.
        RetiredFiles.delete(folder, names.stream().filter(superseded::contains).toList());
        List<String> traces = new ArrayList<>();
        for (StoredFile entry : entries) {
            if (isTrace(entry.name()) && !(folder.isBucket() && barsLateArrival(entry, names))) {
                traces.add(entry.name());
            }
        }
        folder.delete(traces);
    }

    /**
     * On a disk, deleting the draft stops an interrupted swap for good. In a bucket its file may yet arrive, from a
     * machine that stood still while its lock ran out. So the receipt is kept for a time, and made to name that file
     * itself in place of the old ones: if it comes, it never counts.
     */
    private static boolean barsLateArrival(StoredFile receipt, List<String> names) throws IOException {
        String awaited = Receipts.replacementOf(receipt.name()).orElse(null);
        if (awaited == null || names.contains(awaited)) {
            return false;
        }
        if (Receipts.lines(receipt.parent(), receipt.name()).contains(awaited)) {
            return receipt.written().isAfter(Instant.now().minus(BARRED_FOR));
        }
        writeReceipt(receipt.parent(), awaited, List.of(awaited));
        return true;
    }

    private static void writeReceipt(Folder folder, String file, List<String> replaced) throws IOException {
        folder.write(Receipts.nameFor(file), Receipts.HEADER + "\n" + String.join("\n", replaced) + "\n");
    }
}
