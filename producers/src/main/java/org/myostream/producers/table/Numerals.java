package org.myostream.producers.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a table spells its numbers.
 *
 * @param mark the decimal mark
 * @param settled whether the other mark is known to group thousands; if not, it is a decimal mark where it can be
 *     nothing else
 * @param labelled whether values carry the prefixes of Arduino's serial monitor and plotter
 */
record Numerals(char mark, boolean settled, boolean labelled) {
    /** The value of a cell with nothing in it. Infinities in a file are read as NaN, so this cannot be mistaken. */
    static final double EMPTY = Double.NEGATIVE_INFINITY;

    /** The value of a cell that holds something else than a number. */
    static final double TEXT = Double.POSITIVE_INFINITY;

    static final Numerals POINT = new Numerals('.', true, false);
    static final Numerals COMMA = new Numerals(',', true, false);

    /** 1,234 or 1.234: a thousand and more, or one and a bit. */
    static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    static final Pattern LABEL = Pattern.compile("^(?:(?:[\\d:.]+ )?-> ?)?(?:([A-Za-z_][\\w ]*?) ?[:=] ?)?");

    private static final int LONGEST = 100;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[, ']\\d{3})+(?:\\.\\d+)?");
    private static final Set<String> MISSING = Set.of(
            "nan",
            "-nan",
            "na",
            "n/a",
            "null",
            "none",
            "-",
            "?",
            "inf",
            "+inf",
            "-inf",
            "infinity",
            "-infinity",
            "ovf",
            "#n/a",
            "#n/d",
            "#num!",
            "#value!",
            "#div/0!",
            "#ref!",
            "#¡valor!",
            "#¡num!",
            "#¡div/0!",
            "#¡ref!");

    /** The number, NaN for a word that means "missing", {@link #EMPTY} or {@link #TEXT}. */
    double value(String cell, Rows.Role role) {
        if (cell.length() > LONGEST) {
            return TEXT;
        }
        String text = labelled ? LABEL.matcher(cell).replaceFirst("") : cell;
        text = text.endsWith(";") ? text.substring(0, text.length() - 1).strip() : text;
        if (text.isEmpty()) {
            return EMPTY;
        }
        if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
            return Double.NaN;
        }
        if (role == Rows.Role.TIME && text.indexOf(':') > 0) {
            return ClockTime.seconds(text).orElse(TEXT);
        }
        return number(text.replace('\u2212', '-'));
    }

    private double number(String text) {
        String english = mark == '.' ? text : swapMarks(text);
        if (GROUPED.matcher(english).matches()) {
            if (!settled && AMBIGUOUS.matcher(english).matches()) {
                return TEXT;
            }
            english = english.replaceAll("[, ']", "");
        } else if (!settled) {
            english = english.replace(',', '.');
        }
        return PLAIN.matcher(english).matches() ? finite(Double.parseDouble(english)) : TEXT;
    }

    static double finite(double value) {
        return Double.isInfinite(value) ? Double.NaN : value;
    }

    private static String swapMarks(String text) {
        return text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
}
