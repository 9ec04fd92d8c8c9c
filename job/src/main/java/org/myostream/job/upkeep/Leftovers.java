package org.myostream.job.upkeep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.myostream.schemas.StoreFiles;

/**
 * Deletes the hidden files that a crash left unfinished.
 *
 * <p>Age does not show that one of the job's is dead: a checkpoint may name it, and the job may resume a month later. So
 * it takes two observations. First a committed file is seen that was written after it, so a completed checkpoint has
 * covered it. Then a committed file is seen that was written after that observation, so every task has since run on
 * from that checkpoint and committed what it named. What is still hidden then belongs to no checkpoint.
 */
final class Leftovers {
    /** Longer than a checkpoint may take, plus any difference between the clocks of a cluster. */
    private static final Duration MARGIN = Duration.ofMinutes(30);
    /** No checkpoint names the files of {@code analyze}, and it finishes a recording in far less. */
    private static final Duration ANALYZE_PATIENCE = Duration.ofDays(1);

    private static final String HEADER = "myostream-commits 1";

    private final Path marks;
    private final List<StoredFile> unfinished = new ArrayList<>();
    private Instant latestCommit = Instant.EPOCH;

    Leftovers(Path root) {
        marks = root.resolve(".commits-seen");
    }

    static boolean isUnfinished(String name) {
        return name.startsWith(".") && name.contains(".inprogress.");
    }

    /** Takes note of a folder, before its files are merged. */
    void observe(Path folder, List<StoredFile> committed) throws IOException {
        for (StoredFile file : committed) {
            if (file.nameStartsWith("part-") && file.written().isAfter(latestCommit)) {
                latestCommit = file.written();
            }
        }
        for (String name : StoreFiles.names(folder)) {
            if (isUnfinished(name)) {
                StoredFile.at(folder.resolve(name)).ifPresent(unfinished::add);
            }
        }
    }

    /** Deletes the observed files that are dead, and returns how many. The caller holds the {@link StoreLock}. */
    int sweep(Instant now) throws IOException {
        Instant deadBefore = deadBefore(now);
        int deleted = 0;
        for (StoredFile file : unfinished) {
            Instant limit = file.nameStartsWith(".part-") ? deadBefore : now.minus(ANALYZE_PATIENCE);
            boolean known = file.nameStartsWith(".part-") || file.nameStartsWith(".file.");
            if (known && file.written().isBefore(limit) && Files.deleteIfExists(file.path())) {
                deleted++;
            }
        }
        return deleted;
    }

    private Instant deadBefore(Instant now) throws IOException {
        List<String> lines = Files.exists(marks) ? Files.readAllLines(marks) : List.of();
        Instant deadBefore = Instant.EPOCH;
        if (lines.size() == 4 && lines.get(0).equals(HEADER)) {
            Instant seenAt = Instant.parse(lines.get(2));
            if (!latestCommit.isAfter(seenAt.plus(MARGIN))) {
                return Instant.parse(lines.get(3));
            }
            deadBefore = Instant.parse(lines.get(1)).minus(MARGIN);
        }
        if (latestCommit.isAfter(Instant.EPOCH)) {
            Swap.replace(marks, HEADER + "\n" + latestCommit + "\n" + now + "\n" + deadBefore + "\n");
        }
        return deadBefore;
    }
}
