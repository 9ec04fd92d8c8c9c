package org.myostream.signal.window;

import org.myostream.signal.settings.Settings;

/** Windows of {@code lengthMs} start every {@code hopMs}, counted from the session's first sample. */
public record WindowSettings(double lengthMs, double hopMs) {
    public static WindowSettings from(Settings settings) {
        double lengthMs = settings.number("windows.length_ms", 500, 32, 10_000);
        double hopMs = settings.number("windows.hop_ms", Math.min(250, lengthMs), 8, 10_000);
        if (hopMs > lengthMs) {
            throw settings.refuse("windows.hop_ms", "It must not exceed windows.length_ms, or samples go unseen.");
        }
        return new WindowSettings(lengthMs, hopMs);
    }

    /** The nearest whole number of samples; halves round up. */
    public static int count(double milliseconds, double rateHz) {
        return (int) (milliseconds / 1000 * rateHz + 0.5);
    }

    /** Samples per window. At least two, so that a slow envelope still has steps. */
    public int size(double rateHz) {
        return Math.max(2, count(lengthMs, rateHz));
    }

    /** Samples between the starts of two windows. */
    public int hop(double rateHz) {
        return Math.max(1, count(hopMs, rateHz));
    }
}
