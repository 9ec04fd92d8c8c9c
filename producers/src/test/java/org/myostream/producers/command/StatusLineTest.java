package org.myostream.producers.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.myostream.producers.device.Acquisition.Status;
import org.myostream.producers.quality.Quality;

class StatusLineTest {
    private final StringWriter shown = new StringWriter();
    private final PrintWriter err = new PrintWriter(shown);

    @Test
    void givesTimeRateSpoolAndThenFaultsFirst() {
        Map<String, Quality> quality = new TreeMap<>(
                Map.of("biceps", new Quality(1000, 80, 0, 0, 0, 0), "triceps", new Quality(1000, 80, 0, 0, 0, 0.6)));

        assertThat(StatusLine.text(new Status(true, 65.2, 999.8, quality), "spool 0 B"))
                .isEqualTo("1:05 | 1000 Hz | spool 0 B | triceps: hum 60% | biceps: good");
    }

    @Test
    void redrawsOneLineInATerminalAndClearsItForANotice() {
        StatusLine line = new StatusLine(err, 8);
        line.update("0123456789");
        line.update("abc");
        line.print(err, "Notice.");

        assertThat(shown).hasToString("\r01234...\rabc     \r   \rNotice." + System.lineSeparator());
    }

    @Test
    void writesALogOnlyNowAndThen() {
        StatusLine line = new StatusLine(err, 0);
        for (int second = 1; second <= 60; second++) {
            line.update("at " + second);
        }

        assertThat(shown.toString().lines()).containsExactly("at 2", "at 32");
    }
}
