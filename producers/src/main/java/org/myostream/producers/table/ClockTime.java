package org.myostream.producers.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads clock times, with or without a date. A time without a zone is in this computer's. */
final class ClockTime {
    private static final String DATE = "(?<a>\\d{1,4})[-/.](?<b>\\d{1,2})[-/.](?<c>\\d{1,4})";
    private static final String TIME = "(?:(?<h>\\d{1,4}):)?(?<m>\\d{1,2}):(?<s>\\d{1,2})(?:[.,:](?<f>\\d+))?"
            + " ?(?<half>[AaPp](?=\\.? ?[Mm]))?(?:\\.? ?[Mm]\\.?)? ?(?<zone>Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?";
    private static final Pattern STAMP = Pattern.compile("(?:" + DATE + "[T ,]+)?" + TIME);
    private static final int MONTHS = 12;

    private ClockTime() {}

    /** Seconds since midnight. The date is passed over, since its order of day and month may be unknown. */
    static OptionalDouble seconds(String text) {
        Matcher stamp = STAMP.matcher(text);
        return stamp.matches() ? OptionalDouble.of(secondOfDay(stamp)) : OptionalDouble.empty();
    }

    /** The moment that the text names, unless it has no date or the date could be read two ways. */
    static Optional<Instant> instant(String text) {
        Matcher stamp = STAMP.matcher(text);
        if (!stamp.matches() || stamp.group("a") == null || stamp.group("h") == null) {
            return Optional.empty();
        }
        int a = Integer.parseInt(stamp.group("a"));
        int b = Integer.parseInt(stamp.group("b"));
        int c = Integer.parseInt(stamp.group("c"));
        try {
            LocalDate date;
            if (stamp.group("a").length() == 4) {
                date = LocalDate.of(a, b, c);
            } else if (stamp.group("c").length() == 4 && (a > MONTHS || b > MONTHS || a == b)) {
                date = LocalDate.of(c, Math.min(a, b), Math.max(a, b));
            } else {
                return Optional.empty();
            }
            // Whole microseconds first, so that 0.984 s does not become 983 ms.
            LocalDateTime local = date.atStartOfDay().plusNanos(1000 * Math.round(secondOfDay(stamp) * 1e6));
            String zone = stamp.group("zone");
            ZoneId id = zone == null ? ZoneId.systemDefault() : ZoneOffset.of(zone.equals("UTC") ? "Z" : zone);
            return Optional.of(local.atZone(id).toInstant());
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static double secondOfDay(Matcher stamp) {
        int hours = stamp.group("h") == null ? 0 : Integer.parseInt(stamp.group("h"));
        String half = stamp.group("half");
        if (half != null) {
            hours = hours % 12 + (half.toLowerCase(Locale.ROOT).equals("p") ? 12 : 0);
        }
        double fraction = stamp.group("f") == null ? 0 : Double.parseDouble("0." + stamp.group("f"));
        return hours * 3600 + Integer.parseInt(stamp.group("m")) * 60 + Integer.parseInt(stamp.group("s")) + fraction;
    }
}
