package org.myostream.job.upkeep;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.job.store.RowFile;
import org.myostream.job.store.StoredRows;
import org.myostream.schemas.StoreFiles;
import org.myostream.schemas.StoreLayout;
import org.myostream.schemas.Table;

/**
 * Replaces some files of a folder by one. The rename that shows the new file is the commit: {@link StoreFiles} counts the
 * old files before it and the new one after it, so a crash at any step leaves every row there once. The caller holds
 * the {@link StoreLock}.
 */
final class Swap {
    private static final String DRAFT = ".draft-";

    private final Table table;
    private final Path folder;
    private final List<Path> old;
    private final String name = "merged-" + UUID.randomUUID() + StoreLayout.SUFFIX;
    private final Path draft;

    Swap(Table table, Path folder, List<Path> old) {
        this.table = table;
        this.folder = folder;
        this.old = old;
        draft = folder.resolve(DRAFT + UUID.randomUUID());
    }

    interface Step {
        void run() throws IOException;
    }

    /** Keeps the rows that pass, in the order of the files. */
    void run(Predicate<SpecificRecord> keep) throws IOException {
        try {
            for (Step step : steps(keep)) {
                step.run();
            }
        } catch (IOException | RuntimeException e) {
            recover(folder);
            throw e;
        }
    }

    List<Step> steps(Predicate<SpecificRecord> keep) {
        Path receipt = folder.resolve(StoreFiles.receiptOf(name));
        List<Step> steps = new ArrayList<>();
        steps.add(() -> copy(keep));
        steps.add(() -> replace(
                receipt,
                StoreFiles.RECEIPT_HEADER + "\n"
                        + old.stream().map(file -> file.getFileName() + "\n").collect(Collectors.joining())));
        steps.add(() -> Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE));
        // Without this, a power cut could keep the deletions and lose the rename.
        steps.add(() -> force(folder));
        old.forEach(file -> steps.add(() -> Files.delete(file)));
        steps.add(() -> force(folder));
        steps.add(() -> Files.delete(receipt));
        return steps;
    }

    /** Completes a swap that had committed, and undoes one that had not. */
    static void recover(Path folder) throws IOException {
        List<String> names = StoreFiles.names(folder);
        for (String name : names) {
            Optional<String> replacement = StoreFiles.replacementOf(name);
            if (replacement.filter(names::contains).isPresent()) {
                force(folder);
                List<String> replaced = StoreFiles.replaced(name, Files.readAllLines(folder.resolve(name)));
                for (String file :
                        names.stream().filter(new HashSet<>(replaced)::contains).toList()) {
                    Files.deleteIfExists(folder.resolve(file));
                }
                force(folder);
            }
            if (replacement.isPresent() || name.startsWith(DRAFT)) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }

    /** Writes a small file so that it is there whole or not at all. */
    static void replace(Path file, String text) throws IOException {
        Path draft = Files.writeString(file.resolveSibling(DRAFT + file.getFileName()), text);
        force(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        force(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }

    static org.apache.flink.core.fs.Path flinkPath(Path local) {
        return org.apache.flink.core.fs.Path.fromLocalFile(
                local.toAbsolutePath().toFile());
    }

    private void copy(Predicate<SpecificRecord> keep) throws IOException {
        try (RowFile writer = new RowFile(table, Files.newOutputStream(draft))) {
            for (Path file : old) {
                StoredRows.read(table, flinkPath(file), row -> {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new InterruptedIOException("Interrupted while rewriting " + folder + ".");
                    }
                    if (keep.test(row)) {
                        writer.write(row);
                    }
                });
            }
        }
        force(draft);
    }

    private static void force(Path path) throws IOException {
        boolean isFolder = Files.isDirectory(path);
        try (FileChannel channel =
                FileChannel.open(path, isFolder ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        } catch (AccessDeniedException e) {
            // Windows cannot open a folder.
            if (!isFolder) {
                throw e;
            }
        }
    }
}
