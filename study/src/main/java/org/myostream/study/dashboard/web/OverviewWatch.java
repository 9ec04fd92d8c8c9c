package org.myostream.study.dashboard.web;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.SessionKey;
import org.myostream.study.dashboard.access.Viewer;
import org.myostream.study.dashboard.live.Board;
import org.myostream.study.dashboard.live.SessionCard;

/** Sends one viewer the sessions that have changed: states at once, and mere figures once a second. */
final class OverviewWatch {
    private final Board board;
    private final Viewer viewer;
    private @Nullable Map<SessionKey, SessionCard> sent;

    OverviewWatch(Board board, Viewer viewer) {
        this.board = board;
        this.viewer = viewer;
    }

    /** @param reset whether the viewer should first drop all that it has */
    record Change(boolean reset, List<SessionCard> changed, Set<SessionKey> removed) {}

    void update(EventStream stream, boolean figuresToo) throws IOException {
        boolean reset = sent == null;
        Map<SessionKey, SessionCard> before = sent == null ? new HashMap<>() : sent;
        Map<SessionKey, SessionCard> now = new HashMap<>();
        List<SessionCard> changed = new ArrayList<>();
        for (SessionCard card : board.cards(viewer)) {
            SessionCard old = before.remove(card.key());
            if (old != null && (figuresToo ? old.equals(card) : old.sameStates(card))) {
                now.put(card.key(), old);
            } else {
                now.put(card.key(), card);
                changed.add(card);
            }
        }
        sent = now;
        if (reset || !changed.isEmpty() || !before.isEmpty()) {
            stream.send("sessions", new Change(reset, changed, before.keySet()));
        }
    }
}
