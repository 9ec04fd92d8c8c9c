package org.myostream.producers.table;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.recording.Limits;
import org.myostream.schemas.BadInputException;

/**
 * Follows a time column. A row's lateness is its time, in periods, less its sample index. Jitter and rounding make
 * lateness wobble; a gap makes it rise and stay risen. So a long step is a gap only if the least lateness after it
 * exceeds the greatest before it.
 */
final class TimeClock implements Clock {
    /** The rate has changed when two windows running differ from it by this share. */
    private static final double TOLERANCE = 0.02;

    static final int SHORTEST_WINDOW = 128;
    private static final int LONGEST_WINDOW = 4096;

    /** Clock times start again each minute, hour, half day or day, and Arduino's micros() at 2^32. */
    private static final double[] WRAPS = {60, 3600, 43_200, 86_400, 0x1p32};

    private static final String CURE =
            " Split the file there, or add --time-column none and --rate to ignore its times.";

    private final Cadence cadence;
    private final double period;
    private final double unitSeconds;

    private double previous = Double.NaN;
    private double wrapped;
    private final double[] window;
    private int inWindow;
    private long windowLine;
    private @Nullable Cadence suspect;
    private long suspectLine;

    private final double[] lateness = new double[LOOKAHEAD];
    private double origin;
    private double lastLateness;
    private long rows;
    private long index;

    TimeClock(Cadence cadence, double unitSeconds) {
        this.cadence = cadence;
        this.unitSeconds = unitSeconds;
        period = cadence.period();
        window = new double[(int) Math.max(SHORTEST_WINDOW, Math.min(LONGEST_WINDOW, 64 * cadence.tick() / period))];
    }

    @Override
    public double admit(double cell, long line) {
        double time = Double.isFinite(cell) ? cell + wrapped : previous + period;
        if (time - previous < -2 * Math.max(period, cadence.tick())) {
            time += unwrap(previous - time, line);
        }
        previous = time;
        if (!Double.isNaN(time)) {
            windowLine = inWindow == 0 ? line : windowLine;
            window[inWindow++] = time;
            if (inWindow == window.length) {
                checkRate();
            }
        }
        return time;
    }

    private double unwrap(double fall, long line) {
        for (double wrap : WRAPS) {
            if (wrap > 1000 * period && Math.abs(wrap - fall) <= 100 * Math.max(period, cadence.tick())) {
                wrapped += wrap;
                return wrap;
            }
        }
        throw new BadInputException("Time runs backwards at line " + line + "." + CURE);
    }

    private void checkRate() {
        inWindow = 0;
        double mean = (window[window.length - 1] - window[0]) / (window.length - 1);
        Cadence local = Math.abs(mean - period) <= TOLERANCE * period ? cadence : Cadence.of(window, window.length);
        double wobble = 4 * cadence.tick() / window.length;
        if (!local.differsFrom(cadence, TOLERANCE + wobble / period)) {
            suspect = null;
        } else if (suspect == null || local.differsFrom(suspect, 5 * TOLERANCE)) {
            suspect = local;
            suspectLine = windowLine;
        } else if (local.period() <= 0) {
            throw new BadInputException("Time stands still from about line " + suspectLine + "." + CURE);
        } else {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "The sampling rate changes from %.0f Hz to %.0f Hz at about line %d, and a session has one rate.%s",
                    1 / (period * unitSeconds),
                    1 / (local.period() * unitSeconds),
                    suspectLine,
                    CURE));
        }
    }

    @Override
    public long lostBefore(double[] times, int row, int end) {
        if (Double.isNaN(times[row])) {
            return 0;
        }
        origin = rows == 0 ? times[row] : origin;
        double late = (times[row] - origin) / period - (double) index;
        long lost = late - lastLateness > 0.5 ? lastingRise(times, row, end, late) : 0;
        lastLateness = late - (double) lost;
        lateness[(int) (rows++ % LOOKAHEAD)] = lastLateness;
        index += lost + 1;
        return lost;
    }

    private long lastingRise(double[] times, int row, int end, double late) {
        boolean even = cadence.tick() == 0;
        double margin = even ? 0.5 : 1.5;
        double leastAfter = late;
        for (int i = row + 1; i < Math.min(end, row + LOOKAHEAD) && leastAfter - lastLateness > margin; i++) {
            leastAfter = Math.min(leastAfter, late + (times[i] - times[row]) / period - (i - row));
        }
        double leastBefore = lastLateness;
        for (int back = 1; back <= Math.min(rows, LOOKAHEAD); back++) {
            double before = lateness[(int) ((rows - back) % LOOKAHEAD)];
            if (leastAfter - before <= margin) {
                return 0;
            }
            leastBefore = Math.min(leastBefore, before);
        }
        double lost = even ? late - lastLateness : leastAfter - leastBefore;
        Limits.checkGap(lost * period * unitSeconds);
        return Math.round(lost);
    }
}
