package org.myostream.producers.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.myostream.producers.table.Rows.Role;

/** The values in a table's first rows, by column. Cells may be {@link Numerals#EMPTY} or {@link Numerals#TEXT}. */
final class Probe {
    private static final int MOST_ROWS = 8192;
    private static final int MOST_CELLS = 1 << 19;

    private final double[][] columns;
    private final long[] lines;
    private int rows;

    Probe(Rows.Source source, Layout layout) throws IOException {
        int width = layout.columns.size();
        lines = new long[Math.min(MOST_ROWS, MOST_CELLS / width)];
        columns = new double[width][lines.length];
        Role[] roles = new Role[width];
        String shape = layout.head.shape();
        Arrays.setAll(
                roles, i -> i < shape.length() && shape.charAt(i) == 'T' ? Role.SKIP : role(layout.columns.get(i)));
        try (SampleRows reader = new SampleRows(source.open(), layout, roles, true)) {
            for (; rows < lines.length && reader.next(); rows++) {
                lines[rows] = reader.line();
                for (int i = 0; i < width; i++) {
                    columns[i][rows] = roles[i] == Role.SKIP ? Numerals.TEXT : reader.values[i];
                }
            }
        }
    }

    static Role role(Column column) {
        return column.clockTimes ? Role.TIME : Role.NUMBER;
    }

    double[] cells(Column column) {
        return Arrays.copyOf(columns[column.index], rows);
    }

    double[] numbers(Column column) {
        double[] numbers = new double[rows];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            numbers[count] = columns[column.index][row];
            count += Double.isFinite(numbers[count]) ? 1 : 0;
        }
        return Arrays.copyOf(numbers, count);
    }

    /** The line of each of the column's {@link #numbers}. */
    long[] lines(Column column) {
        return IntStream.range(0, rows)
                .filter(row -> Double.isFinite(columns[column.index][row]))
                .mapToLong(row -> lines[row])
                .toArray();
    }
}
