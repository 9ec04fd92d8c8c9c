package org.myostream.study.wavelet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.myostream.study.picture.Picture;

/**
 * What one study of one channel gives.
 *
 * @param name a word for the picture's file
 * @param headline a few named results; an undefined number is NaN
 */
public record Exhibit(String name, Map<String, Object> headline, List<Numbers> tables, Picture picture) {
    /** A table for a file of its own. Its rows are made as they are read, since there may be one for each sample. */
    public record Numbers(String name, List<String> columns, int rows, IntFunction<List<?>> row) {
        static Numbers of(String name, List<String> columns, double[]... values) {
            return new Numbers(
                    name,
                    columns,
                    values[0].length,
                    i -> Stream.of(values).map(column -> column[i]).toList());
        }
    }

    static Map<String, Object> headline(List<String> names, Object... values) {
        Map<String, Object> headline = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            headline.put(names.get(i), values[i]);
        }
        return headline;
    }
}
