package org.myostream.signal.fatigue;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Lets through the windows whose amplitude is within about three times the current effort, since spectra at very
 * different forces cannot be compared. A lasting move out of that range begins a new stretch of effort.
 */
final class EffortGate {
    /** What to do with a window. */
    enum Verdict {
        SKIP,
        TAKE,
        BEGIN
    }

    private static final double REACH = 1;
    private static final double RISE_S = 1;
    private static final double FALL_S = 8;

    /** Longer than a knock on the lead can last. */
    private static final double STRONGER_S = 1;

    /** Longer than the weak parts of a repeated movement last. */
    private static final double WEAKER_S = 8;

    private final double hopS;
    private double level = Double.NaN;
    private double strongerS;
    private double weakerS;

    EffortGate(double hopS) {
        this.hopS = hopS;
    }

    Verdict judge(double logRms) {
        double above = logRms - level;
        if (Math.abs(above) <= REACH) {
            level += above * hopS / (hopS + (above > 0 ? RISE_S : FALL_S));
            strongerS = Math.max(0, strongerS - hopS / 4);
            weakerS = 0;
            return Verdict.TAKE;
        }
        if (above > 0) {
            strongerS += hopS;
        } else {
            weakerS += hopS;
        }
        if (strongerS < STRONGER_S && weakerS < WEAKER_S && !Double.isNaN(level)) {
            return Verdict.SKIP;
        }
        level = logRms;
        strongerS = 0;
        weakerS = 0;
        return Verdict.BEGIN;
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(level);
        out.writeDouble(strongerS);
        out.writeDouble(weakerS);
    }

    void load(DataInput in) throws IOException {
        level = in.readDouble();
        strongerS = in.readDouble();
        weakerS = in.readDouble();
    }
}
