package org.myostream.study.export;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import org.myostream.study.sql.CsvOutput;

/** Adds rows to the tables of a BIDS data set. */
final class Tsv {
    static final String UNKNOWN = "n/a";

    private Tsv() {}

    /** Starts the file with {@code columns} if it is new. Names hold no tabs or line ends, which are control characters. */
    static void append(Path file, List<String> columns, List<List<Object>> rows) throws IOException {
        StringBuilder text = new StringBuilder(Files.exists(file) ? "" : String.join("\t", columns) + "\n");
        rows.forEach(row -> text.append(row.stream().map(Tsv::cell).collect(Collectors.joining("\t", "", "\n"))));
        Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        String text = CsvOutput.notAFormula(value.toString());
        return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
