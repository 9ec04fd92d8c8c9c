package org.myostream.producers.device;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line of numbers between commas, semicolons, tabs or spaces.
 *
 * @param labels each number's label, where all are written {@code label:number} as for Arduino's serial plotter
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on as a row, and never compared.
record NumberLine(double[] values, List<String> labels) {
    private static final Pattern SEPARATOR = Pattern.compile(" *+[,;\t] *+| ++");
    private static final Pattern AFTER_LABEL = Pattern.compile(": ++");
    private static final Pattern CELL = Pattern.compile(
            "(?:(\\p{L}[\\p{L}\\p{N}_()./-]{0,60}+):)?(?:([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?)|nan|-?inf|ovf|)",
            Pattern.CASE_INSENSITIVE);

    /** Null unless every cell is a number, or missing: empty, or Arduino's {@code nan}, {@code inf} or {@code ovf}. */
    static @Nullable NumberLine parse(String text) {
        List<String> cells = cells(AFTER_LABEL.matcher(text).replaceAll(":"));
        double[] values = new double[cells.size()];
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            Matcher cell = CELL.matcher(cells.get(i));
            if (!cell.matches()) {
                return null;
            }
            values[i] = cell.group(2) == null ? Double.NaN : Double.parseDouble(cell.group(2));
            if (cell.group(1) != null) {
                labels.add(cell.group(1));
            }
        }
        return values.length == 0 ? null : new NumberLine(values, labels.size() == values.length ? labels : List.of());
    }

    /** Separators at the end of the line start no cell. */
    static List<String> cells(String text) {
        List<String> cells = new ArrayList<>(List.of(SEPARATOR.split(text, -1)));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
