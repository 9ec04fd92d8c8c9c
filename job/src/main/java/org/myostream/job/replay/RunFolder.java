package org.myostream.job.replay;

import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.flink.core.fs.Path;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.BlockRules;
import org.myostream.schemas.StoreLayout;

/**
 * The folder of a replay's run. It is built under a hidden name and renamed when complete, and it is renamed to a
 * hidden name before it is deleted, so a run is there whole or not at all.
 */
public final class RunFolder {
    private static final String RUNS = "runs";
    private static final String BUILDING = ".building.";
    private static final String DISCARDED = ".discarded.";
    private static final String TASKS = ".tasks";
    private static final String STARTED = "started";

    private final FlinkFolder runs;
    private final String run;
    private final String name;
    private final String draft;

    /** Throws {@link BadInputException} if no replay may have that name. */
    public RunFolder(Path root, String run) {
        if (run.equalsIgnoreCase(StoreLayout.LIVE_RUN)) {
            throw new BadInputException("The run 'live' belongs to the job and to 'analyze', and cannot be replaced"
                    + " or deleted. Name another run.");
        }
        BlockRules.idFault("run's name", run, BlockRules.MAX_PLACE_BYTES).ifPresent(fault -> {
            throw new BadInputException(fault);
        });
        this.run = run;
        runs = new FlinkFolder(root).folder(RUNS);
        name = new Path(StoreLayout.runFolder(run)).getName();
        draft = BUILDING + name + "." + UUID.randomUUID();
    }

    /** Deletes the run and what unfinished replays of its name left. Returns whether there was any of either. */
    public boolean delete() throws IOException {
        boolean drafts = discard(runs, entry -> entry.startsWith(BUILDING + name + ".")) > 0;
        return discard(runs, name::equals) > 0 || drafts;
    }

    /** Deletes the work of replays that began before a time, and returns how many. One that still runs will fail. */
    public static int discardUnfinished(Path root, Instant begunBefore) throws IOException {
        FlinkFolder runs = new FlinkFolder(root).folder(RUNS);
        Set<String> old = new HashSet<>();
        for (String entry : runs.names()) {
            if (entry.startsWith(BUILDING)) {
                long changedMs =
                        root.getFileSystem().getFileStatus(runs.file(entry)).getModificationTime();
                if (Instant.ofEpochMilli(changedMs).isBefore(begunBefore)) {
                    old.add(entry);
                }
            }
        }
        return discard(runs, old::contains);
    }

    void requireAbsent() throws IOException {
        if (runs.has(name)) {
            throw new BadInputException("The run '" + run + "' exists. Choose another name, or add --overwrite.");
        }
    }

    /** Clears away earlier tries, and returns the hidden folder to write to. */
    Path begin() throws IOException {
        discard(runs, entry -> entry.startsWith(BUILDING + name + "."));
        runs.folder(draft).folder(TASKS).create(STARTED, "");
        return runs.file(draft);
    }

    /** Lets each task write only once. If a cluster restarted it, it would add to the rows of its first attempt. */
    static void enrol(Path draft, String task) throws IOException {
        FlinkFolder tasks = new FlinkFolder(draft).folder(TASKS);
        if (tasks.has(task)) {
            throw new IOException("The cluster restarted the replay, which cannot resume. Run it again.");
        }
        tasks.create(task, "");
    }

    /** Whether the hidden folder was taken away. The tasks would have made it anew, with only their later files. */
    boolean wasDiscarded() throws IOException {
        return !runs.folder(draft).folder(TASKS).has(STARTED);
    }

    /** Makes the run visible, in place of any other of its name. */
    void publish(String record) throws IOException {
        FlinkFolder built = runs.folder(draft);
        built.create(RunRecord.FILE, record);
        if (wasDiscarded()) {
            throw discarded();
        }
        built.delete(TASKS);
        hide(runs, name);
        if (!runs.path().getFileSystem().rename(built.path(), runs.file(name))) {
            throw new IOException(built + " could not be renamed to " + name + ". Run the replay again.");
        }
        discard(runs, entry -> false);
    }

    IOException discarded() {
        return new IOException("The unfinished run '" + run + "' was removed by another replay of that name, by"
                + " 'forget' or by 'runs delete'. Run the replay again.");
    }

    void abort() throws IOException {
        discard(runs, draft::equals);
    }

    /** Also finishes any deletion that was interrupted. */
    private static int discard(FlinkFolder runs, Predicate<String> chosen) throws IOException {
        int count = 0;
        for (String entry : runs.names()) {
            if (chosen.test(entry) && hide(runs, entry)) {
                count++;
            }
        }
        for (String entry : runs.names()) {
            if (entry.startsWith(DISCARDED)) {
                runs.delete(entry);
            }
        }
        return count;
    }

    private static boolean hide(FlinkFolder runs, String entry) throws IOException {
        if (!runs.has(entry)) {
            return false;
        }
        boolean hidden = runs.path().getFileSystem().rename(runs.file(entry), runs.file(DISCARDED + UUID.randomUUID()));
        if (!hidden && runs.has(entry)) {
            throw new IOException(runs.file(entry) + " cannot be removed. Check its permissions.");
        }
        return hidden;
    }
}
