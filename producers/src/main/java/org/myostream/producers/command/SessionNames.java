package org.myostream.producers.command;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** A session's name can be used once, so sessions that nobody names are named for the time. */
final class SessionNames {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT);

    private SessionNames() {}

    static String now() {
        return TIME.format(Instant.now().atOffset(ZoneOffset.UTC));
    }
}
