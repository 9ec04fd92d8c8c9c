package org.myostream.producers.device;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds, by this computer's clock, the losses that a device does not tell of.
 *
 * <p>The lag is a row's arrival time less its index over the rate. Delay raises it until the backlog arrives; loss
 * raises it for good. So after a silence rows are held for half a second, and the gap is the rise in the least lag.
 */
final class ArrivalClock implements Rows {
    private static final double WATCH_SECONDS = 0.5;

    /**
     * What a stream's own numbering leaves open.
     *
     * @param shortestSeconds a smaller rise in lag is put down to jitter
     * @param stepRows unnumbered losses come in multiples of this: the period of the device's counter, if it has one
     */
    record Doubt(double shortestSeconds, int stepRows) {
        static final Doubt NONE = new Doubt(Double.POSITIVE_INFINITY, 1);
    }

    private interface Held {
        void release() throws IOException;
    }

    private final Rows rows;
    private final Doubt doubt;
    private final List<Held> held = new ArrayList<>();
    private double rateHz = Double.NaN;
    private long position;
    private long positionAtArrival;
    private double arrivalSeconds = Double.NaN;
    private boolean restarted;

    /** The least lag of this half second and of the one before. */
    private double leastLag = Double.POSITIVE_INFINITY;

    private double earlierLeastLag = Double.POSITIVE_INFINITY;
    private double leastLagSince;

    private double watchedSince = Double.NaN;
    private double watchedLag;

    ArrivalClock(Rows rows, Doubt doubt) {
        this.rows = rows;
        this.doubt = doubt;
    }

    /** The rows heard since the last call arrived at this time. */
    void arrived(double seconds) throws IOException {
        if (position == positionAtArrival) {
            waited(seconds);
            return;
        }
        double lag = seconds - position / rateHz;
        double silence = seconds - arrivalSeconds - (position - positionAtArrival) / rateHz;
        arrivalSeconds = seconds;
        positionAtArrival = position;
        if (watching()) {
            watchedLag = Math.min(watchedLag, lag);
            waited(seconds);
        } else if (restarted || (silence > doubt.shortestSeconds() / 2 && lag - usualLag() > doubt.shortestSeconds())) {
            watchedSince = seconds;
            watchedLag = lag;
        } else {
            release();
            if (seconds - leastLagSince > WATCH_SECONDS) {
                earlierLeastLag = leastLag;
                leastLag = lag;
                leastLagSince = seconds;
            }
            leastLag = Math.min(leastLag, lag);
        }
    }

    /** Nothing more arrived until this time. */
    void waited(double seconds) throws IOException {
        if (seconds - watchedSince >= WATCH_SECONDS) {
            settle();
        }
    }

    @Override
    public void rate(double hz) {
        rateHz = hz;
        rows.rate(hz);
    }

    @Override
    public void names(List<String> names) {
        rows.names(names);
    }

    @Override
    public void row(double[] values) {
        position++;
        held.add(() -> rows.row(values));
    }

    @Override
    public void lost(long count) {
        position += count;
        held.add(() -> rows.lost(count));
    }

    @Override
    public void restarted() throws IOException {
        if (!held.isEmpty()) {
            settle();
        }
        positionAtArrival = position;
        restarted = position > 0;
    }

    @Override
    public void end() throws IOException {
        if (!held.isEmpty()) {
            settle();
        }
        restarted = false;
        position = 0;
        positionAtArrival = 0;
        leastLag = Double.POSITIVE_INFINITY;
        earlierLeastLag = Double.POSITIVE_INFINITY;
        rows.end();
    }

    private void settle() throws IOException {
        double riseSeconds = watching() ? Math.max(0, watchedLag - usualLag()) : 0;
        long gap = 0;
        if (restarted) {
            // Never none, so that no window spans the join.
            gap = Math.max(1, Math.round(riseSeconds * rateHz));
        } else if (riseSeconds > doubt.shortestSeconds()) {
            gap = Math.round(riseSeconds * rateHz / doubt.stepRows()) * doubt.stepRows();
        }
        if (gap > 0) {
            rows.lost(gap);
            position += gap;
            positionAtArrival += gap;
        }
        if (watching()) {
            leastLag = watchedLag - gap / rateHz;
            earlierLeastLag = leastLag;
            leastLagSince = arrivalSeconds;
        }
        watchedSince = Double.NaN;
        restarted = false;
        release();
    }

    private boolean watching() {
        return !Double.isNaN(watchedSince);
    }

    private double usualLag() {
        return Math.min(leastLag, earlierLeastLag);
    }

    private void release() throws IOException {
        for (Held each : held) {
            each.release();
        }
        held.clear();
    }
}
