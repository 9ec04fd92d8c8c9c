package org.myostream.store.upkeep;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.myostream.schemas.Table;
import org.myostream.store.FileKind;
import org.myostream.store.Listing;
import org.myostream.store.PartitionFolder;
import org.myostream.store.Store;
import org.myostream.store.StoreFilter;
import org.myostream.store.files.OutOfReachException;
import org.myostream.store.files.StoredFile;
import org.myostream.store.parquet.Pace;
import org.myostream.store.runs.ReplayRun;

/** Merges and packs the files of the samples and of the live run. Safe beside the job, readers and other compactors. */
public final class Compaction {
    private static final Duration QUIET_AFTER = Duration.ofMinutes(5);
    private static final Duration REPLAY_PATIENCE = Duration.ofDays(7);

    /** In the background a pass begins no packing after this long, so that the job's small files get their turn again. */
    private static final Duration PACKING_PER_PASS = Duration.ofMinutes(1);

    private final Store store;

    public Compaction(Store store) {
        this.store = store;
    }

    /**
     * What a pass did.
     *
     * @param leftovers how many unfinished files and replays it deleted
     * @param problems why some folders were left as they were
     */
    public record Outcome(int filesBefore, int filesAfter, long bytesSaved, int leftovers, List<String> problems) {}

    /** Merges and packs everything that is worth it. */
    public Outcome compact() throws IOException {
        return pass(Clock.systemUTC());
    }

    /** As {@link #compact}, but sparing with folders that still get files, and with the processor. */
    Outcome keepUp(Pace pace) throws IOException {
        Instant now = Instant.now();
        return pass(Clock.systemUTC(), now.minus(QUIET_AFTER), now.plus(PACKING_PER_PASS), pace);
    }

    Outcome pass(Clock clock) throws IOException {
        return pass(clock, Instant.MAX, Instant.MAX, Pace.FULL_SPEED);
    }

    /** Until {@code packUntil}, a folder that has got no rows since {@code quietSince} is merged thoroughly and packed. */
    private Outcome pass(Clock clock, Instant quietSince, Instant packUntil, Pace pace) throws IOException {
        Leftovers leftovers = new Leftovers(store);
        Instant settledBefore = leftovers.settledBefore();
        List<String> problems = new ArrayList<>();
        boolean anyForgotten = !ForgottenSubjects.read(store).atMs().isEmpty();
        int before = 0;
        int removed = 0;
        long saved = 0;
        for (Table table : Table.values()) {
            for (Listing folder : listings(table, problems)) {
                try {
                    List<StoredFile> files = folder.files();
                    before += files.size();
                    leftovers.observe(folder);
                    boolean quiet = clock.instant().isBefore(packUntil)
                            && files.stream()
                                    .allMatch(file -> FileKind.isPacked(file)
                                            || file.written().isBefore(quietSince));
                    MergePolicy policy = quiet ? MergePolicy.QUIET : MergePolicy.BUSY;
                    // Most folders need nothing, and in a bucket the lock costs several requests.
                    if (!policy.choose(files).isEmpty()
                            || folder.entries().stream().anyMatch(entry -> Swap.isTrace(entry.name()))
                            || (anyForgotten
                                    && files.stream().anyMatch(file -> LateRows.mayHold(file, settledBefore)))) {
                        FolderMerge merge = new FolderMerge(folder.partition(), policy, pace, settledBefore);
                        boolean more = store.locked(merge::first);
                        while (more && (!quiet || clock.instant().isBefore(packUntil))) {
                            more = store.locked(merge::next);
                        }
                        removed += merge.filesRemoved();
                        saved += merge.bytesSaved();
                    }
                } catch (IOException e) {
                    problems.add(problem(e));
                }
            }
        }
        Instant now = clock.instant();
        int deleted = store.locked(
                () -> leftovers.sweep(now) + ReplayRun.discardUnfinished(store, now.minus(REPLAY_PATIENCE)));
        return new Outcome(before, before - removed, saved, deleted, problems);
    }

    private List<Listing> listings(Table table, List<String> problems) throws IOException {
        try {
            return store.listings(table, Store.LIVE_RUN, StoreFilter.ALL);
        } catch (OutOfReachException e) {
            throw e;
        } catch (IOException oneOfThem) {
            // A folder that cannot be listed must not hold up the others.
            List<Listing> listings = new ArrayList<>();
            for (PartitionFolder folder : store.partitions(table, Store.LIVE_RUN, StoreFilter.ALL)) {
                try {
                    listings.add(new Listing(folder, folder.folder().list(), folder.files()));
                } catch (IOException e) {
                    problems.add(problem(e));
                }
            }
            return listings;
        }
    }

    /** Describes the failure of one folder, and throws one that would befall the next too. */
    private static String problem(IOException e) throws IOException {
        if (e instanceof OutOfReachException || Thread.currentThread().isInterrupted()) {
            throw e;
        }
        return e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e.toString();
    }
}
