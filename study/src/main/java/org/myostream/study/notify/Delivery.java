package org.myostream.study.notify;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where one alert stands with one receiver.
 *
 * @param since when it entered this state
 * @param notBefore for a pending one that has been turned away, when to try again
 * @param reason why it is not delivered
 */
record Delivery(
        State state,
        Instant since,
        int attempts,
        @Nullable Instant notBefore,
        @Nullable String reason) {

    enum State {
        PENDING,
        DELIVERED,
        FAILED,
        TOO_OLD
    }

    static Delivery queued(Instant now) {
        return new Delivery(State.PENDING, now, 0, null, null);
    }

    Delivery becomes(State next, Instant now, @Nullable String why) {
        return new Delivery(next, now, attempts, null, why);
    }

    Delivery attempted() {
        return new Delivery(state, since, attempts + 1, notBefore, reason);
    }

    Delivery postponed(@Nullable Instant until, String why) {
        return new Delivery(state, since, attempts, until, why);
    }

    boolean dueAt(Instant now) {
        return state == State.PENDING && (notBefore == null || !notBefore.isAfter(now));
    }
}
