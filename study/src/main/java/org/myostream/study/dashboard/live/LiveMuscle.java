package org.myostream.study.dashboard.live;

import org.jspecify.annotations.Nullable;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.WindowRow;
import org.myostream.signal.finding.Quality;

/** One channel as its results tell it. Rows may come again after the job restarts, and topics overtake each other. */
final class LiveMuscle {
    /** Median frequency is averaged over about this many windows of effort. */
    private static final int SMOOTHING = 16;

    final RecentResults recent = new RecentResults();

    private final SignalWatch signal = new SignalWatch();
    private double endS;
    private long heardMs;
    private boolean active;
    private boolean closed;
    private double mdfHz;
    private long efforts;
    private double fatigueAtS = -1;
    private @Nullable String fatigue;
    private @Nullable Double baselineHz;

    /** Returns whether the window is new. */
    boolean accept(WindowRow window, long nowMs) {
        if (window.getEndS() <= endS) {
            return false;
        }
        Quality quality = SignalWatch.parse(window.getQuality());
        endS = window.getEndS();
        heardMs = nowMs;
        active = window.getActive();
        recent.add(window, quality);
        signal.accept(window, quality);
        Double medianHz = window.getMdfHz();
        if (active && quality.good() && medianHz != null) {
            mdfHz += (medianHz - mdfHz) / (double) Math.min(SMOOTHING, ++efforts);
        }
        return true;
    }

    void accept(EventRow event) {
        switch (event.getKind()) {
            case fatigue -> setFatigue(event, event.getSeverity().name());
            case muscle_failure -> setFatigue(event, "failure");
            case recovery -> setFatigue(event, null);
            case poor_signal -> signal.report(event.getCause());
            case signal_lost, unknown -> {
                // Silence shows by itself, and sooner.
            }
        }
    }

    void close() {
        closed = true;
    }

    boolean closed() {
        return closed;
    }

    /** @param lostBeforeMs a channel last heard before this is lost */
    MuscleCard card(String muscle, long lostBeforeMs) {
        MuscleCard.State state = state(lostBeforeMs);
        boolean measured = efforts > 0
                && (state == MuscleCard.State.FATIGUED
                        || state == MuscleCard.State.WORKING
                        || state == MuscleCard.State.RESTING);
        return new MuscleCard(
                muscle,
                state,
                state == MuscleCard.State.POOR_SIGNAL ? signal.cause() : null,
                fatigue,
                measured ? Math.round(mdfHz) : null,
                measured && baselineHz != null ? Math.round(100 * (mdfHz / baselineHz - 1)) : null);
    }

    private MuscleCard.State state(long lostBeforeMs) {
        if (closed) {
            return MuscleCard.State.FINISHED;
        }
        if (heardMs < lostBeforeMs) {
            return MuscleCard.State.LOST;
        }
        if (signal.cause() != null) {
            return MuscleCard.State.POOR_SIGNAL;
        }
        if (fatigue != null) {
            return MuscleCard.State.FATIGUED;
        }
        return active ? MuscleCard.State.WORKING : MuscleCard.State.RESTING;
    }

    private void setFatigue(EventRow event, @Nullable String level) {
        if (event.getAtS() >= fatigueAtS) {
            fatigueAtS = event.getAtS();
            fatigue = level;
            baselineHz = level == null ? null : event.getBaselineMdfHz();
        }
    }
}
