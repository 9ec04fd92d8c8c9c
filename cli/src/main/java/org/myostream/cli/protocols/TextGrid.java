package org.myostream.cli.protocols;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints cells in columns: the first to the left, the others to the right. */
final class TextGrid {
    private final List<List<String>> rows = new ArrayList<>();

    /** All rows must be of one length. */
    void add(String first, Stream<?> others) {
        rows.add(Stream.concat(Stream.of(first), others.map(String::valueOf)).toList());
    }

    void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(row.get(0))
                    .append(" ".repeat(widths[0] - row.get(0).length()));
            for (int i = 1; i < widths.length; i++) {
                line.append(" ".repeat(2 + widths[i] - row.get(i).length())).append(row.get(i));
            }
            out.println(line);
        }
    }

    /** A dash for an undefined number. */
    static String number(String format, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
    }
}
