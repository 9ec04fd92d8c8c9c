package org.myostream.signal.finding;

import org.jspecify.annotations.Nullable;

/**
 * The measurements behind an alert.
 *
 * @param slopePctPerMin the trend of median frequency, in % of its starting value per minute
 * @param amplitudeChangePct RMS now against the baseline
 * @param spectrumShiftPct how far the spectrum as a whole slid, where that opened an episode
 * @param dominantHz the fixed-limit screen's running frequency
 * @param amplitudeMv the fixed-limit screen's running RMS
 */
public record Evidence(
        double baselineMdfHz,
        double currentMdfHz,
        double slopePctPerMin,
        double slopeSePctPerMin,
        double amplitudeChangePct,
        @Nullable Jasa jasa,
        double spectrumShiftPct,
        double dominantHz,
        double amplitudeMv) {
    public static final Evidence NONE = new Evidence(
            Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, null, Double.NaN, Double.NaN, Double.NaN);

    /** The joint analysis of spectrum and amplitude: which way each of the two moved. */
    public enum Jasa {
        FATIGUE,
        RECOVERY,
        FORCE_INCREASE,
        FORCE_DECREASE;

        /** Null if either change is undefined. */
        public static @Nullable Jasa of(double amplitudeChange, double frequencyChange) {
            if (Double.isNaN(amplitudeChange + frequencyChange)) {
                return null;
            }
            if (frequencyChange < 0) {
                return amplitudeChange >= 0 ? FATIGUE : FORCE_DECREASE;
            }
            return amplitudeChange > 0 ? FORCE_INCREASE : RECOVERY;
        }
    }

    public Evidence withScreen(double dominantHz, double amplitudeMv) {
        return new Evidence(
                baselineMdfHz,
                currentMdfHz,
                slopePctPerMin,
                slopeSePctPerMin,
                amplitudeChangePct,
                jasa,
                spectrumShiftPct,
                dominantHz,
                amplitudeMv);
    }
}
