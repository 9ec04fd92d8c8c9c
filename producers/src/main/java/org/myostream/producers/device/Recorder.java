package org.myostream.producers.device;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.BlockSink;
import org.myostream.producers.device.Acquisition.Recorded;
import org.myostream.producers.device.SessionPlan.Lane;
import org.myostream.producers.quality.Quality;
import org.myostream.schemas.SessionKey;

/** Records rows as sessions, one after another, until the plan's time is up. */
final class Recorder implements Rows {
    private final Device device;
    private final SessionPlan plan;
    private final BlockSink sink;
    private final Consumer<Recorded> finished;
    private List<String> names = List.of();
    private double rateHz = Double.NaN;
    private @Nullable Take take;
    private int takes;
    private double secondsBeforeTake;
    private long rows;
    private long lostRows;

    Recorder(Device device, SessionPlan plan, BlockSink sink, Consumer<Recorded> finished) {
        this.device = device;
        this.plan = plan;
        this.sink = sink;
        this.finished = finished;
        // Refuses unusable names, rates and gains before anyone is wired up.
        List<Lane> any = List.of(new Lane(0, "any"));
        new Take(plan.key(), device, plan, any, Objects.requireNonNullElse(device.rateHz(), 1e3), sink);
    }

    @Override
    public void rate(double hz) {
        rateHz = hz;
    }

    @Override
    public void names(List<String> deviceNames) {
        names = deviceNames;
    }

    @Override
    public void row(double[] values) throws IOException {
        if (isComplete()) {
            return;
        }
        if (take == null) {
            SessionKey key = device.protocol() == Protocol.INICIO ? plan.trial(++takes) : plan.key();
            take = new Take(key, device, plan, plan.lanes(names, values.length), rateHz, sink);
        }
        take.row(values);
        rows++;
    }

    @Override
    public void lost(long count) {
        if (take != null && !isComplete()) {
            take.lost(Math.min(count, rowsLeft()));
            lostRows += count;
        }
    }

    /** The clocks before this turn a restart into a loss of some length. */
    @Override
    public void restarted() {
        lost(1);
    }

    @Override
    public void end() throws IOException {
        if (take != null) {
            Take ending = take;
            secondsBeforeTake = seconds();
            take = null;
            finished.accept(ending.finish());
        }
    }

    void flush() throws IOException {
        if (take != null) {
            take.flush();
        }
    }

    boolean isComplete() {
        return rows > 0 && rowsLeft() <= 0;
    }

    /** The signal recorded so far, gaps included. */
    double seconds() {
        return secondsBeforeTake + (take == null ? 0 : take.position() / rateHz);
    }

    long rows() {
        return rows;
    }

    long lostRows() {
        return lostRows;
    }

    Map<String, Quality> quality() {
        return take == null ? Map.of() : take.quality();
    }

    private long rowsLeft() {
        return Math.round((plan.seconds() - seconds()) * rateHz);
    }
}
