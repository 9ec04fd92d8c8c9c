package org.myostream.study.notify;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How one attempt went.
 *
 * @param reason for people; never holds a secret or a URL
 * @param retryAfter when an unavailable receiver has asked to be tried again
 */
record Outcome(Kind kind, String reason, @Nullable Instant retryAfter) {
    static final Outcome ACCEPTED = new Outcome(Kind.ACCEPTED, "");

    enum Kind {
        ACCEPTED,
        /** The receiver takes nothing just now. Its queue waits, and keeps its order. */
        UNAVAILABLE,
        /** It did not take this alert, but may take others, and this one later. */
        DEFERRED,
        /** It will never take this alert. */
        REFUSED
    }

    Outcome(Kind kind, String reason) {
        this(kind, reason, null);
    }
}
