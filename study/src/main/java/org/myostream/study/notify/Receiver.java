package org.myostream.study.notify;

import java.time.Instant;

/** Somewhere to send alerts. */
interface Receiver {
    /** Makes one attempt, in bounded time. */
    Outcome send(Entry entry, Instant now);
}
