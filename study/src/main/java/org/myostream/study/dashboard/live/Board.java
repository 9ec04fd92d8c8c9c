package org.myostream.study.dashboard.live;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.schemas.ContractionRow;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.GapRow;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.SessionRow;
import org.myostream.schemas.WindowRow;
import org.myostream.study.dashboard.access.Viewer;

/** The sessions of the last few minutes. Taking a row does the least it can; cards are made only when asked for. */
public final class Board {
    static final Duration FINISHED_STAY = Duration.ofMinutes(5);
    static final Duration LOST_STAY = Duration.ofMinutes(30);

    private static final int MOST_SESSIONS = 20_000;
    private static final long SWEEP_MS = 30_000;

    /** A row older than this is a backlog. A younger one counts as new, so the job's clock need not match ours. */
    private static final long BACKLOG_MS = 60_000;

    private final Map<SessionKey, LiveSession> sessions = new LinkedHashMap<>(16, 0.75f, true);
    private final AlertLog alerts;
    private final InstantSource clock;
    private final long lostAfterMs;
    private long sweptMs;

    public Board(AlertLog alerts, Duration lostAfter, InstantSource clock) {
        this.alerts = alerts;
        this.clock = clock;
        lostAfterMs = lostAfter.toMillis();
        sweptMs = clock.millis();
    }

    /** Takes a row of any result topic, with the time at which the job wrote it. */
    public synchronized void accept(SpecificRecord row, long writtenMs) {
        long nowMs = clock.millis();
        long heardMs = nowMs - writtenMs > BACKLOG_MS ? writtenMs : nowMs;
        // Every per-channel table starts with the same six columns.
        SessionKey key =
                new SessionKey((String) row.get(0), (String) row.get(1), (String) row.get(2), (String) row.get(3));
        LiveSession session = sessions.computeIfAbsent(key, added -> new LiveSession(added, (Instant) row.get(5)));
        LiveMuscle muscle = session.heard((String) row.get(4), heardMs);
        if (row instanceof WindowRow window) {
            if (muscle.accept(window, heardMs)) {
                session.advance(window.getEndS(), writtenMs);
            }
            if (session.hasLateAlerts && session.pace.live() && !session.closed()) {
                session.hasLateAlerts = false;
                alerts.markLive(key);
            }
        } else if (row instanceof EventRow event) {
            boolean live = session.pace.live() || Pace.onTime(event.getSessionStart(), event.getAtS(), writtenMs);
            if (alerts.add(Alert.of(event, Instant.ofEpochMilli(writtenMs), !live))) {
                muscle.accept(event);
                session.hasLateAlerts |= !live;
            }
        } else if (row instanceof ContractionRow contraction) {
            muscle.recent.add(contraction);
        } else if (row instanceof GapRow gap) {
            muscle.recent.add(gap);
        } else if (row instanceof SessionRow closed) {
            muscle.close();
            session.advance(closed.getDurationS(), writtenMs);
        }
        if (sessions.size() > MOST_SESSIONS) {
            sessions.remove(sessions.keySet().iterator().next());
        }
        sweep(nowMs);
    }

    public synchronized List<SessionCard> cards(Viewer viewer) {
        long nowMs = clock.millis();
        sweep(nowMs);
        List<SessionCard> cards = new ArrayList<>();
        sessions.forEach((key, session) -> {
            if (viewer.sees(key.site()) && session.measured()) {
                cards.add(session.card(nowMs - lostAfterMs));
            }
        });
        return cards;
    }

    public synchronized Optional<SessionCard> card(SessionKey key) {
        return Optional.ofNullable(sessions.get(key))
                .filter(LiveSession::measured)
                .map(session -> session.card(clock.millis() - lostAfterMs));
    }

    /** A muscle's latest results, which the store may not have yet. */
    public synchronized Timeline recent(SessionKey key, String muscle) {
        LiveSession session = sessions.get(key);
        return session == null ? Timeline.EMPTY : session.timeline(muscle);
    }

    private void sweep(long nowMs) {
        if (nowMs - sweptMs >= SWEEP_MS) {
            sweptMs = nowMs;
            sessions.values()
                    .removeIf(session ->
                            nowMs - session.heardMs() > (session.closed() ? FINISHED_STAY : LOST_STAY).toMillis());
        }
    }
}
