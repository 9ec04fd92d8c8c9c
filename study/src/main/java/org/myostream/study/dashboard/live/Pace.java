package org.myostream.study.dashboard.live;

import java.time.Instant;

/**
 * Tells a patient who is being recorded now from a file or a backlog. Timestamps alone would hide the patients of a
 * site whose clock is wrong, so keeping the pace of the wall clock counts too.
 */
final class Pace {
    private static final double MOST_BEHIND_S = 60;
    private static final double MOST_AHEAD_S = 5;
    private static final double JUDGED_OVER_S = 10;
    private static final double FASTEST = 1.5;

    private long markMs;
    private double markS = Double.NaN;
    private boolean onTime;
    private boolean everOnTime;
    private boolean steady;

    /** Whether the site's clock puts second {@code atS} of a session near the time when its result was written. */
    static boolean onTime(Instant sessionStart, double atS, long writtenMs) {
        double behindS = (writtenMs - sessionStart.toEpochMilli()) / 1000.0 - atS;
        return behindS <= MOST_BEHIND_S && behindS >= -MOST_AHEAD_S;
    }

    /** The session has got as far as {@code endS}. */
    void advance(Instant sessionStart, double endS, long writtenMs) {
        onTime = onTime(sessionStart, endS, writtenMs);
        everOnTime |= onTime;
        double wallS = (writtenMs - markMs) / 1000.0;
        double signalS = endS - markS;
        if (Double.isNaN(markS) || wallS >= JUDGED_OVER_S || signalS > FASTEST * JUDGED_OVER_S) {
            steady = signalS <= FASTEST * wallS && (steady || signalS >= wallS / FASTEST);
            markMs = writtenMs;
            markS = endS;
        }
    }

    boolean live() {
        return onTime || steady;
    }

    boolean clockOff() {
        return steady && !everOnTime;
    }
}
