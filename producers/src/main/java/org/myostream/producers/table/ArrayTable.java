package org.myostream.producers.table;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.myostream.producers.recording.Hints;
import org.myostream.producers.recording.Recording;

/** Reads numeric arrays as the columns of a table, so that a time vector or a label among them is understood. */
public final class ArrayTable {
    /** A column's values by row. */
    public record Array(String name, int length, IntToDoubleFunction values) {}

    /** Gives the same arrays each time. */
    @FunctionalInterface
    public interface Loader {
        List<Array> load() throws IOException;
    }

    private ArrayTable() {}

    /** {@code rateHz} is NaN if unknown. */
    public static Recording open(String format, Loader loader, double rateHz, List<String> notes, Hints hints)
            throws IOException {
        List<Array> arrays = loader.load();
        Head.Row first = new Head.Row(1, "", List.of());
        Layout layout = new Layout(new Head(List.of(), List.of(first), "N".repeat(arrays.size())), Numerals.POINT);
        layout.columns.forEach(
                column -> Headings.describe(column, arrays.get(column.index).name(), ""));
        layout.stateRate(rateHz);
        layout.notes.addAll(notes);
        Recording.Source source = Table.complete(layout, () -> new ArrayRows(loader.load()), hints);
        return new Recording(
                format, "", Table.traces(layout), Recording.Stated.startingAt(layout.start), layout.notes, source);
    }

    private static final class ArrayRows implements Rows {
        private final Array[] arrays;
        private final int length;
        private int row = -1;

        ArrayRows(List<Array> arrays) {
            this.arrays = arrays.toArray(Array[]::new);
            length = arrays.stream().mapToInt(Array::length).max().orElse(0);
        }

        @Override
        public boolean next() {
            return ++row < length;
        }

        @Override
        public long line() {
            return row + 1L;
        }

        @Override
        public String text() {
            return "";
        }

        @Override
        public List<String> cells() {
            return List.of();
        }

        @Override
        public boolean numbers(Role[] roles, double[] values) {
            for (int i = 0; i < arrays.length; i++) {
                boolean present = roles[i] != Role.SKIP && row < arrays[i].length();
                values[i] = present ? Numerals.finite(arrays[i].values().applyAsDouble(row)) : Numerals.EMPTY;
            }
            return true;
        }

        @Override
        public double fraction() {
            return (double) row / length;
        }

        @Override
        public void close() {}
    }
}
