package org.myostream.producers.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.stream.DoubleStream;

/** Reads a decimal number among a row's bytes, without allocating. A long one, or one with an exponent, goes to FastDoubleParser. */
final class NumberScanner {

    private static final int EXPONENT_DIGITS = 4;

    /** A double holds these exactly, and any whole number of 15 digits too, so one division rounds correctly. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

    private final byte[] scratch = new byte[100];

    /** Where the last scan stopped. */
    int end;

    /** The digits passed in this scan, as a whole number. */
    private long digits;

    /** The number that starts at {@code from}, or {@link Numerals#TEXT}. A line break must follow somewhere. */
    double scan(byte[] bytes, int from, byte mark) {
        digits = 0;
        int first = afterSign(bytes, from);
        int whole = afterDigits(bytes, first);
        boolean hasMark = bytes[whole] == mark;
        end = hasMark ? afterDigits(bytes, whole + 1) : whole;
        int decimals = hasMark ? end - whole - 1 : 0;
        int count = whole - first + decimals;
        if (count == 0) {
            return Numerals.TEXT;
        }
        if (bytes[end] == 'e' || bytes[end] == 'E') {
            int exponent = afterSign(bytes, end + 1);
            int after = Math.min(afterDigits(bytes, exponent), exponent + EXPONENT_DIGITS);
            end = after > exponent ? after : end;
        } else if (count < POWERS_OF_TEN.length) {
            return Math.copySign((double) digits / POWERS_OF_TEN[decimals], bytes[from] == '-' ? -1 : 1);
        }
        int length = end - from;
        if (length > scratch.length) {
            return Numerals.TEXT;
        }
        if (!hasMark || mark == '.') {
            return Numerals.finite(JavaDoubleParser.parseDouble(bytes, from, length));
        }
        System.arraycopy(bytes, from, scratch, 0, length);
        scratch[whole - from] = '.';
        return Numerals.finite(JavaDoubleParser.parseDouble(scratch, 0, length));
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

    private static int afterSign(byte[] bytes, int at) {
        return bytes[at] == '-' || bytes[at] == '+' ? at + 1 : at;
    }

    private int afterDigits(byte[] bytes, int from) {
        int at = from;
        while (isDigit(bytes[at])) {
            digits = 10 * digits + bytes[at++] - '0';
        }
        return at;
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }
}
