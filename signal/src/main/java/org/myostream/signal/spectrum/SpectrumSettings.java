package org.myostream.signal.spectrum;

import org.myostream.signal.settings.Settings;

/** How a window's spectrum is estimated. {@code segmentMs} applies to Welch's method. */
public record SpectrumSettings(Method method, double segmentMs) {
    /** The estimators. */
    public enum Method {
        /** Hann segments with half overlap. */
        WELCH,
        /** The whole window, untapered. */
        PERIODOGRAM
    }

    public static SpectrumSettings from(Settings settings) {
        return new SpectrumSettings(
                settings.choice("spectrum.method", Method.WELCH),
                settings.number("spectrum.segment_ms", 250, 32, 10_000));
    }
}
