package org.myostream.producers.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/**
 * Reads a decimal number straight from bytes, without allocating, to the same bits as {@link Double#parseDouble}.
 *
 * <p>An integer below 2^53 and a power of ten up to 10^22 are both exact doubles, so one multiplication or division
 * rounds correctly (Clinger, 1990). That covers nearly every export; longer numbers go to FastDoubleParser.
 */
final class NumberScanner {
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final int LONG_DIGITS = 18;
    private static final int EXPONENT_DIGITS = 4;

    private final byte[] scratch = new byte[100];

    /** Where the last scan stopped. */
    int end;

    /** The number that starts at {@code from}, or {@link Numerals#TEXT}. A line break must follow somewhere. */
    double scan(byte[] bytes, int from, byte mark) {
        int negative = bytes[from] == '-' ? 1 : 0;
        int first = from + negative + (bytes[from] == '+' ? 1 : 0);
        int at = first;
        long mantissa = 0;
        int c = bytes[at];
        while (c >= '0' && c <= '9') {
            mantissa = mantissa * 10 + (c - '0');
            c = bytes[++at];
        }
        int digits = at - first;
        int exponent = 0;
        if (c == mark) {
            int fraction = ++at;
            c = bytes[at];
            while (c >= '0' && c <= '9') {
                mantissa = mantissa * 10 + (c - '0');
                c = bytes[++at];
            }
            exponent = fraction - at;
            digits -= exponent;
        }
        end = at;
        if (digits == 0) {
            return Numerals.TEXT;
        }
        if (c == 'e' || c == 'E') {
            exponent += exponent(bytes, at + 1);
        }
        if (digits > LONG_DIGITS || mantissa >= 1L << 53 || Math.abs(exponent) >= POWERS.length) {
            return longNumber(bytes, from, mark);
        }
        double signed = (double) mantissa * (1 - 2 * negative);
        return exponent < 0 ? signed / POWERS[-exponent] : signed * POWERS[exponent];
    }

    /** Continues a scan that stopped at the first colon of hh:mm:ss.fff. */
    double scanClock(byte[] bytes, double hours, byte mark) {
        int at = end;
        if (!isDigit(bytes[at + 1]) || !isDigit(bytes[at + 2]) || bytes[at + 3] != ':' || !isDigit(bytes[at + 4])) {
            return Numerals.TEXT;
        }
        int minutes = (bytes[at + 1] - '0') * 10 + (bytes[at + 2] - '0');
        return hours * 3600 + minutes * 60 + scan(bytes, at + 4, mark);
    }

    /** Moves {@link #end} past the exponent only if it has digits. */
    private int exponent(byte[] bytes, int from) {
        int first = bytes[from] == '-' || bytes[from] == '+' ? from + 1 : from;
        int at = first;
        int value = 0;
        while (isDigit(bytes[at]) && at - first < EXPONENT_DIGITS) {
            value = value * 10 + (bytes[at++] - '0');
        }
        end = at > first ? at : end;
        return bytes[from] == '-' ? -value : value;
    }

    private double longNumber(byte[] bytes, int from, byte mark) {
        int length = end - from;
        if (length > scratch.length) {
            return Numerals.TEXT;
        }
        for (int i = 0; i < length; i++) {
            scratch[i] = bytes[from + i] == mark ? (byte) '.' : bytes[from + i];
        }
        return Numerals.finite(JavaDoubleParser.parseDouble(scratch, 0, length));
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }
}
