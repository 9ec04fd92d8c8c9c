package org.myostream.signal.gait;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the starts of cycles, a tick at a time. A leg is quiet while three of its four muscles are low (of other sets,
 * all but a quarter), and a spell of high activity takes as many high muscles as would end the quiet. A cycle starts
 * when a long enough quiet that follows such a spell ends.
 */
final class CycleDetector {
    private static final long NONE = -1;

    private final GaitSettings settings;
    private boolean afterSpell;
    private long quietTicks;
    private long lastStart = NONE;

    CycleDetector(GaitSettings settings) {
        this.settings = settings;
    }

    /** Takes each muscle's level, or NaN, and returns the cycle that this tick ends, if any. */
    @Nullable
    Span step(long tick, double[] levels) {
        int usable = 0;
        int notLow = 0;
        int high = 0;
        for (double level : levels) {
            usable += Double.isNaN(level) ? 0 : 1;
            notLow += level > settings.low() ? 1 : 0;
            high += level >= settings.high() ? 1 : 0;
        }
        if (usable < settings.fewestMuscles()) {
            afterSpell = false;
            quietTicks = 0;
            lastStart = NONE;
            return null;
        }
        if (Ticks.seconds((double) (tick - lastStart)) > settings.longestCycleS()) {
            lastStart = NONE;
        }
        int tolerated = (levels.length + 1) / 4;
        if (notLow <= tolerated) {
            quietTicks++;
            return null;
        }
        Span ended = null;
        if (afterSpell && quietTicks >= Ticks.of(settings.quietMs() / 1000)) {
            ended = lastStart == NONE ? null : new Span(lastStart, tick);
            lastStart = tick;
            afterSpell = false;
        }
        quietTicks = 0;
        afterSpell |= high > tolerated;
        return ended;
    }

    /** No cycle yet to be found starts before this, when {@code nextTick} is the next to be taken. */
    long earliestStart(long nextTick) {
        return lastStart == NONE ? nextTick : lastStart;
    }

    void save(DataOutput out) throws IOException {
        out.writeBoolean(afterSpell);
        out.writeLong(quietTicks);
        out.writeLong(lastStart);
    }

    void load(DataInput in) throws IOException {
        afterSpell = in.readBoolean();
        quietTicks = in.readLong();
        lastStart = in.readLong();
    }
}
