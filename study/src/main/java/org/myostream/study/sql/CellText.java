package org.myostream.study.sql;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of a result's value. */
final class CellText {
    private CellText() {}

    static String of(@Nullable Object value) {
        // Before JDK 19, Double.toString may give more digits than needed. Jackson carries the later algorithm.
        if (value instanceof Double number) {
            return withoutNeedlessExponent(NumberOutput.toString(number.doubleValue(), true), number);
        }
        if (value instanceof Float number) {
            return withoutNeedlessExponent(NumberOutput.toString(number.floatValue(), true), number);
        }
        if (value instanceof BigDecimal number) {
            return number.toPlainString();
        }
        if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> item == null ? "null" : of(item))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return value == null ? "" : value.toString();
    }

    /** Python's rule: an exponent only below 1e-4 and from 1e16. */
    private static String withoutNeedlessExponent(String shortest, double value) {
        if (shortest.indexOf('E') < 0 || Math.abs(value) < 1e-4 || Math.abs(value) >= 1e16) {
            return shortest;
        }
        String plain = new BigDecimal(shortest).stripTrailingZeros().toPlainString();
        return plain.indexOf('.') < 0 ? plain + ".0" : plain;
    }
}
