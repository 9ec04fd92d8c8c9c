package org.myostream.signal.finding;

import org.jspecify.annotations.Nullable;

/**
 * Something a person should know, first knowable once the samples before {@code at} had arrived.
 *
 * @param cause for poor signal, what prevailed
 */
public record Alert(
        Kind kind,
        Level level,
        long at,
        String message,
        @Nullable String cause,
        Evidence evidence) implements Finding {
    /** What happened. */
    public enum Kind {
        FATIGUE,
        RECOVERY,
        MUSCLE_FAILURE,
        POOR_SIGNAL
    }

    /** How urgent it is. */
    public enum Level {
        INFO,
        WARNING,
        CRITICAL
    }
}
