package org.myostream.producers.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.recording.Text;
import org.myostream.producers.table.Rows.Role;
import org.myostream.schemas.BadInputException;

/**
 * The rows of a table that hold samples. Blank rows, comments and repeated headings are passed over. Any other text is
 * a footer if no samples follow it, and damage if they do.
 */
final class SampleRows implements Closeable {
    private static final int LONGEST_FOOTER = 30;

    /** The current row, by column. */
    final double[] values;

    private final Rows rows;
    private final Layout layout;
    private final Role[] roles;
    private final boolean skipDamaged;

    private boolean ended;
    private @Nullable String fault;
    private long faultLine;
    private int footerRows;
    private long blanksSinceSample;
    private long blanks;
    private long damaged;

    SampleRows(Rows rows, Layout layout, Role[] roles, boolean skipDamaged) {
        this.rows = rows;
        this.layout = layout;
        this.roles = roles;
        this.skipDamaged = skipDamaged;
        values = new double[roles.length];
    }

    boolean next() throws IOException {
        while (!ended && rows.next()) {
            if (rows.line() < layout.firstLine) {
                rows.cells(); // A quoted heading may span lines, which only reading its cells finds out.
            } else if (rows.numbers(roles, values) || readUnusual()) {
                if (fault != null) {
                    throw refusal();
                }
                blanks += blanksSinceSample;
                blanksSinceSample = 0;
                return true;
            }
        }
        ended = true;
        return false;
    }

    /** Whether the row holds samples after all. */
    private boolean readUnusual() {
        List<String> cells = Head.trimmed(rows.cells());
        if (cells.isEmpty()) {
            blanksSinceSample++;
            return false;
        }
        int numbers = 0;
        int firstText = -1;
        for (int i = 0; i < roles.length; i++) {
            values[i] = roles[i] == Role.SKIP || i >= cells.size()
                    ? Numerals.EMPTY
                    : layout.numerals.value(cells.get(i), roles[i]);
            numbers += Double.isInfinite(values[i]) ? 0 : 1;
            firstText = firstText < 0 && values[i] == Numerals.TEXT ? i : firstText;
        }
        boolean tooWide = cells.size() > roles.length;
        boolean comment = Head.isComment(rows.text());
        if (firstText < 0 && !tooWide && !comment) {
            return true;
        }
        if (comment || layout.interlude.test(cells) || isRepeatedHeading(cells)) {
            return false;
        }
        if (layout.ending.test(cells)) {
            ended = true;
            return false;
        }
        if (skipDamaged) {
            damaged++;
            if (tooWide) {
                Arrays.fill(values, Double.NaN);
            }
            return numbers > 0 || roles.length == 1;
        }
        if (fault == null) {
            faultLine = rows.line();
            fault = firstText < 0
                    ? "has " + cells.size() + " cells where the table has " + roles.length
                    : "holds " + Text.quoted(cells.get(firstText)) + " in column " + (firstText + 1)
                            + ", which is not a number";
        }
        if (++footerRows > LONGEST_FOOTER) {
            throw refusal();
        }
        return false;
    }

    private boolean isRepeatedHeading(List<String> cells) {
        return layout.head.preamble().stream().anyMatch(row -> row.cells().equals(cells));
    }

    private BadInputException refusal() {
        return new BadInputException("Line " + faultLine + " " + fault + ". Correct it, name the decimal mark with"
                + " --decimal, or add --skip-damaged to read such cells as missing.");
    }

    long line() {
        return rows.line();
    }

    double fraction() {
        return rows.fraction();
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (blanks > 0) {
            notes.add("Blank rows passed over: " + blanks + ". To mark a missing sample, write NaN.");
        }
        if (damaged > 0) {
            notes.add("Damaged rows: " + damaged + ".");
        }
        if (fault != null) {
            notes.add("The samples end before line " + faultLine + ", which " + fault + ".");
        }
        return notes;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
