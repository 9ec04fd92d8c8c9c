package org.myostream.study.dashboard.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.myostream.schemas.SessionKey;

/** The muscles of one session. */
final class LiveSession {
    final Pace pace = new Pace();

    /** Whether it raised an alert while it did not look live. */
    boolean hasLateAlerts;

    private final SessionKey key;
    private final Instant start;
    private final Map<String, LiveMuscle> muscles = new TreeMap<>();
    private double endS;
    private long heardMs;

    LiveSession(SessionKey key, Instant start) {
        this.key = key;
        this.start = start;
    }

    /** The muscle that a row has just been heard of. */
    LiveMuscle heard(String muscle, long atMs) {
        heardMs = Math.max(heardMs, atMs);
        return muscles.computeIfAbsent(muscle, name -> new LiveMuscle());
    }

    void advance(double toS, long writtenMs) {
        if (toS > endS) {
            endS = toS;
            pace.advance(start, toS, writtenMs);
        }
    }

    long heardMs() {
        return heardMs;
    }

    boolean closed() {
        return muscles.values().stream().allMatch(LiveMuscle::closed);
    }

    Timeline timeline(String muscle) {
        LiveMuscle found = muscles.get(muscle);
        return found == null ? Timeline.EMPTY : found.recent.timeline();
    }

    /** Whether anything says how far the session has got, which an alert alone does not. */
    boolean measured() {
        return endS > 0;
    }

    SessionCard card(long lostBeforeMs) {
        List<MuscleCard> cards = new ArrayList<>();
        muscles.forEach((name, muscle) -> cards.add(muscle.card(name, lostBeforeMs)));
        return new SessionCard(
                key.study(),
                key.site(),
                key.subject(),
                key.session(),
                start,
                (long) endS,
                !pace.live(),
                pace.clockOff(),
                cards);
    }
}
