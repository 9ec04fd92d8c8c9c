package org.myostream.producers.simulate;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Writes a simulated session as a table that {@code publish} and {@code analyze} read with no flags. */
public final class CsvExport {
    private CsvExport() {}

    /** A manifest that gives each file, which must lie beside it, its subject, session, profile and start. */
    public static void writeManifest(Map<Path, SimulatedSession> files, Path manifest) throws IOException {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        try (CsvWriter out = CsvWriter.builder().build(manifest)) {
            out.writeRecord("file", "subject", "session", "profile", "start");
            files.forEach((file, session) -> out.writeRecord(
                    String.valueOf(file.getFileName()),
                    session.key().subject(),
                    session.key().session(),
                    session.profile(),
                    now.minus(session.age()).toString()));
        }
    }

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
