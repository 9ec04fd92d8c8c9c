package org.myostream.producers.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.myostream.producers.device.Acquisition.Status;

/** Shows how a recording goes: one line redrawn in a terminal, and a line now and then in a log. Thread-safe. */
final class StatusLine {
    private static final int LOG_FIRST = 2;
    private static final int LOG_EVERY = 30;

    private final PrintWriter err;
    private final int width;
    private int drawn;
    private long updates;

    /** A {@code width} of 0 means a log. */
    StatusLine(PrintWriter err, int width) {
        this.err = err;
        this.width = width;
    }

    static StatusLine on(PrintWriter err) {
        String columns = Objects.requireNonNullElse(System.getenv("COLUMNS"), "");
        int width = columns.matches("[1-9]\\d{1,2}") ? Integer.parseInt(columns) : 80;
        return new StatusLine(err, errorsGoToTerminal() ? width - 1 : 0);
    }

    /** The JDK's console speaks only of standard input and output, and a device may be piped into the first. */
    @SuppressWarnings("SystemConsoleNull") // At worst a log gets carriage returns.
    static boolean errorsGoToTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    /** Faults come before good channels, since a narrow terminal cuts the end off. */
    static String text(Status status, String spool) {
        long seconds = (long) status.seconds();
        StringJoiner line = new StringJoiner(" | ");
        line.add(String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60));
        line.add(status.connected() ? String.format(Locale.ROOT, "%.0f Hz", status.rateHz()) : "no device");
        line.add(spool);
        List<String> good = new ArrayList<>();
        status.quality().forEach((muscle, quality) -> {
            if (quality.verdict().equals("good")) {
                good.add(muscle);
            } else {
                line.add(muscle + ": " + quality.verdict());
            }
        });
        if (!good.isEmpty()) {
            line.add(String.join(", ", good) + ": good");
        }
        return line.toString();
    }

    synchronized void update(String text) {
        if (width > 0) {
            String cut = text.length() > width ? text.substring(0, width - 3) + "..." : text;
            err.print("\r" + cut + " ".repeat(Math.max(0, drawn - cut.length())));
            drawn = cut.length();
        } else if (++updates % LOG_EVERY == LOG_FIRST) {
            err.println(text);
        }
        err.flush();
    }

    /** Prints a lasting line, to either stream, in place of the status. */
    synchronized void print(PrintWriter stream, String text) {
        clear();
        stream.println(text);
        stream.flush();
    }

    synchronized void clear() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }
}
