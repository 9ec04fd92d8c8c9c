package org.myostream.signal.feature;

import org.myostream.signal.settings.Settings;

/**
 * How large a step between two samples must be to count, in the unit of the samples.
 *
 * @param zeroCrossing a crossing counts if its step is at least this
 * @param willison a step counts towards {@code wamp} if it exceeds this
 */
public record StepThresholds(double zeroCrossing, double willison) {
    public static StepThresholds from(Settings settings) {
        return new StepThresholds(
                settings.number("features.zc_step", 10, 0, 1e9), settings.number("features.wamp_step", 50, 0, 1e9));
    }
}
