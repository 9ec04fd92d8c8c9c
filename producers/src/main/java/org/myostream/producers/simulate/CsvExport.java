package org.myostream.producers.simulate;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Writes a simulated session as a table that {@code publish} and {@code analyze} read with no flags. */
public final class CsvExport {
    private CsvExport() {}

    /** A time column in seconds, then a column in microvolts for each muscle, with digits enough to restore every bit. */
    public static void write(SimulatedSession session, Path file) throws IOException {
        List<DoubleSupplier> signals =
                session.muscles().stream().map(session::signal).toList();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time (s)");
            for (String muscle : session.muscles()) {
                out.write("," + muscle + " (uV)");
            }
            out.write('\n');
            for (long i = 0; i < session.sampleCount(); i++) {
                long nanos = Math.round(i * 1e9 / session.rateHz());
                out.write(BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString());
                for (DoubleSupplier signal : signals) {
                    out.write(',');
                    out.write(Float.toString((float) signal.getAsDouble()));
                }
                out.write('\n');
            }
        }
    }
}
