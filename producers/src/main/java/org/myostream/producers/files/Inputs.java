package org.myostream.producers.files;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.myostream.producers.BlockSink;
import org.myostream.producers.recording.Recording;
import org.myostream.producers.recording.SourceUnit;
import org.myostream.producers.recording.Trace;
import org.myostream.producers.table.TextTable;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.SessionKey;

/** The sessions in the files of one command. A bad file is reported, and the others are still read. */
public final class Inputs implements Input.Listener {
    private final List<Input> inputs = new ArrayList<>();
    private final PrintWriter err;
    private boolean failed;

    /** Work on one input. */
    @FunctionalInterface
    public interface Action {
        void run(Input input) throws IOException;
    }

    public Inputs(List<Path> files, Choices c, PrintWriter err) throws IOException {
        this.err = err;
        Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
        for (Path file : files) {
            Recording recording = TextTable.open(file);
            String stem = file.getFileName().toString().replaceFirst("\\..*", "");
            List<Plan.Lane> lanes = new ArrayList<>();
            for (Trace t : recording.traces()) {
                if (c.channels().isEmpty()
                        ? t.isEmg()
                        : c.channels().contains(t.name()) || c.channels().contains("" + t.number())) {
                    double rate = c.rateHz() != null ? c.rateHz() : t.rateHz();
                    if (Double.isNaN(rate)) {
                        throw new BadInputException(
                                file
                                        + " has no time column, so its sampling rate is unknown. Add --rate, for example --rate 1000.");
                    }
                    SourceUnit unit = c.unit() != null
                            ? c.unit()
                            : SourceUnit.parse(t.unit()).orElse(SourceUnit.counts);
                    lanes.add(new Plan.Lane(
                            t,
                            t.name(),
                            rate,
                            unit.stored(c.gain() != null),
                            unit.scale(c.gain() == null ? 1 : c.gain())));
                }
            }
            SessionKey key = new SessionKey(
                    or(c.study(), "default"), or(c.site(), "default"), or(c.subject(), stem), or(c.session(), stem));
            inputs.add(new Input(
                    new Plan(
                            file,
                            recording,
                            key,
                            c.start() != null ? c.start() : now,
                            or(c.profile(), "default"),
                            c.mainsHz(),
                            lanes,
                            List.of()),
                    this));
        }
    }

    private static String or(@org.jspecify.annotations.Nullable String value, String fallback) {
        return value == null ? fallback : value;
    }

    /** The inputs that opened, in the order given. */
    public List<Input> list() {
        return List.copyOf(inputs);
    }

    /** Streams every input into one sink, and returns {@link #status()}. */
    public int stream(Duration blockLength, BlockSink sink) throws IOException {
        return forEach(input -> input.stream(blockLength, sink));
    }

    /** Runs the action on each input in turn, and returns {@link #status()}. */
    public int forEach(Action action) throws IOException {
        for (Input input : inputs) {
            attempt(input, action);
        }
        return status();
    }

    /** Runs the action, and reports bad input instead of throwing it. True if it succeeded. Thread-safe. */
    public boolean attempt(Input input, Action action) throws IOException {
        try {
            action.run(input);
            return true;
        } catch (BadInputException e) {
            synchronized (this) {
                failed = true;
                err.println(e.getMessage());
            }
            return false;
        }
    }

    /** The exit status so far: 2 if any file was bad, else 0. */
    public synchronized int status() {
        return failed ? 2 : 0;
    }

    @Override
    public void note(Path file, String sentence) {
        err.println(file + ": " + sentence);
    }

    @Override
    public void progress(Input input, double fraction) {}
}
