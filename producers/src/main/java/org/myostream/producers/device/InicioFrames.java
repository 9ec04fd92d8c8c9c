package org.myostream.producers.device;

import java.io.IOException;
import java.util.function.Consumer;

/** Trials framed as a line {@code INICIO}, lines {@code microseconds,value;} and a line {@code FIN}. */
final class InicioFrames extends LineDecoder {
    private final Rows timed;
    private final Consumer<String> notices;
    private boolean inTrial;
    private boolean warned;

    /** {@code timed} takes rows that start with the time, which also accounts for the damaged ones. */
    InicioFrames(Rows timed, Consumer<String> notices) {
        this.timed = timed;
        this.notices = notices;
    }

    @Override
    void line(String text) throws IOException {
        if (mark(text)) {
            return;
        }
        // What follows the last semicolon is unfinished, and may have lost digits.
        for (String record : text.substring(0, text.lastIndexOf(';') + 1).split(";", 0)) {
            NumberLine line = NumberLine.parse(record.strip());
            if (line != null && line.values().length == 2) {
                take(line.values());
            }
        }
    }

    @Override
    void tail(String text) throws IOException {
        mark(text);
    }

    private boolean mark(String text) throws IOException {
        // A board that has just reset puts noise before its first word.
        boolean begins = text.endsWith("INICIO");
        if (!begins && !text.equals("FIN")) {
            return false;
        }
        timed.end();
        inTrial = begins;
        warned = false;
        return true;
    }

    private void take(double[] row) throws IOException {
        if (inTrial) {
            timed.row(row);
        } else if (!warned) {
            warned = true;
            notices.accept("A trial is under way whose INICIO was missed. It is left out; the next one is recorded.");
        }
    }
}
