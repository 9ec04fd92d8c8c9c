package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.myostream.producers.command.Launcher;

/** One {@code myostream} command, run inside the test's JVM. */
public record Run(int status, String out, String err) {
    public static Run myostream(Object... arguments) {
        String[] args = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Launcher.run(Main.commandLine(args), new PrintWriter(out), new PrintWriter(err), args);
        return new Run(status, out.toString(), err.toString());
    }

    /** The rows that {@code query} prints, by column name. */
    public static List<Map<String, String>> query(Path data, String sql) {
        return myostream("query", "--data", data, sql).succeeded().rows();
    }

    public Run succeeded() {
        assertThat(status).as("exit status, after %s", err).isZero();
        return this;
    }

    public List<Map<String, String>> rows() {
        return CsvReader.builder().skipEmptyLines(false).ofNamedCsvRecord(out).stream()
                .map(row -> row.getFieldsAsMap())
                .toList();
    }
}
