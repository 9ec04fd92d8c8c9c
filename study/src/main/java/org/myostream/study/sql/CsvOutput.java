package org.myostream.study.sql;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a result as RFC 4180 CSV with a header and line feeds. A null is an empty cell, and empty text is "". */
public final class CsvOutput implements RowSink {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

    private final Writer out;
    private final UnaryOperator<String> guard;
    private final StringBuilder line = new StringBuilder();

    private CsvOutput(Writer out, UnaryOperator<String> guard) {
        this.out = out;
        this.guard = guard;
    }

    /** Leaves text as it is stored. */
    public static CsvOutput exact(Writer out) {
        return new CsvOutput(out, UnaryOperator.identity());
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    public static CsvOutput forSpreadsheet(Writer out) {
        return new CsvOutput(out, CsvOutput::notAFormula);
    }

    /** The text, behind an apostrophe if a spreadsheet would run it. */
    public static String notAFormula(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Replaces the control characters that a terminal would obey. */
    public static CsvOutput forTerminal(Writer out) {
        return new CsvOutput(out, text -> CONTROL.matcher(text).replaceAll("\uFFFD"));
    }

    @Override
    public void columns(List<String> names) {
        write(names);
    }

    @Override
    public void row(Row row) {
        write(row.values());
    }

    /** A row that no query gave. A number that is not finite is undefined, and so an empty cell. */
    public void values(List<? extends @Nullable Object> values) {
        write(values.stream()
                .map(value -> value instanceof Double number && !Double.isFinite(number) ? null : value)
                .toList());
    }

    private void write(List<? extends @Nullable Object> values) {
        line.setLength(0);
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (i > 0) {
                line.append(',');
            }
            if (value instanceof Number) {
                line.append(CellText.of(value));
            } else if (value != null) {
                appendText(guard.apply(CellText.of(value)));
            }
        }
        try {
            // Most readers skip a blank line, and would lose a row that holds one null.
            out.append(line.isEmpty() ? "\"\"\n" : line.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void appendText(String text) {
        if (text.isEmpty() || text.chars().anyMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r')) {
            line.append('"').append(text.replace("\"", "\"\"")).append('"');
        } else {
            line.append(text);
        }
    }
}
