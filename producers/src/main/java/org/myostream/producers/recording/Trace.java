package org.myostream.producers.recording;

import org.jspecify.annotations.Nullable;
import org.myostream.producers.Channel.Range;

/**
 * One column or signal of a file, EMG or not.
 *
 * @param number its place in the file, from 1
 * @param unit as the file spells it, or empty
 * @param rateHz NaN if the file does not say
 * @param range the converter's limits in that unit
 * @param notEmg what it is instead of EMG, such as "time", or null for EMG
 */
public record Trace(
        int number,
        String name,
        String unit,
        double rateHz,
        @Nullable Range range,
        @Nullable String notEmg) {

    public boolean isEmg() {
        return notEmg == null;
    }

    public Trace at(double otherRateHz) {
        return new Trace(number, name, unit, otherRateHz, range, notEmg);
    }

    public Trace judged(@Nullable String kind) {
        return new Trace(number, name, unit, rateHz, range, kind);
    }
}
