package org.myostream.signal.filter;

import java.util.ArrayList;
import java.util.List;
import org.myostream.signal.settings.Settings;
import org.myostream.signal.settings.SettingsException;

/**
 * How a raw signal is cleaned: the first sample is subtracted, then come a band-pass, an optional band-stop, and
 * notches at the mains frequency and its harmonics.
 *
 * @param enabled false passes samples through untouched; the band then only limits the spectrum
 * @param stopLowHz the band-stop's lower edge, or 0 for no band-stop
 */
public record Conditioning(
        boolean enabled,
        int order,
        double lowHz,
        double highHz,
        double stopLowHz,
        double stopHighHz,
        int notchHarmonics,
        double notchQ) {

    private static final double HIGHEST_SHARE_OF_RATE = 0.45;

    public static Conditioning from(Settings settings) {
        Conditioning read = new Conditioning(
                settings.flag("conditioning.enabled", true),
                settings.integer("conditioning.order", 4, 1, 10),
                settings.number("conditioning.low_hz", 20, 0.1, 1000),
                settings.number("conditioning.high_hz", 450, 10, 20_000),
                settings.number("conditioning.stop_low_hz", 0, 0, 1000),
                settings.number("conditioning.stop_high_hz", 0, 0, 1000),
                settings.integer("conditioning.notch_harmonics", 5, 0, 20),
                settings.number("conditioning.notch_q", 30, 1, 200));
        if (read.highHz <= read.lowHz) {
            throw settings.refuse("conditioning.high_hz", "It must exceed conditioning.low_hz.");
        }
        if (read.stopLowHz == 0 ? read.stopHighHz != 0 : read.stopHighHz <= read.stopLowHz) {
            throw settings.refuse(
                    "conditioning.stop_high_hz", "Give both edges of the stop band, the lower first, or neither.");
        }
        return read;
    }

    /** The upper edge of the band at this rate. */
    public double highHz(double rateHz) {
        return Math.min(highHz, HIGHEST_SHARE_OF_RATE * rateHz);
    }

    /**
     * Designs the filters.
     *
     * @param mainsHz 0 for no notches
     * @throws SettingsException if the rate is too low for the band
     */
    public Cascade design(double rateHz, double mainsHz) {
        double topHz = highHz(rateHz);
        if (topHz <= lowHz) {
            throw new SettingsException("A rate of " + rateHz + " Hz leaves no band above conditioning.low_hz, " + lowHz
                    + " Hz. Lower that setting or sample faster.");
        }
        if (!enabled) {
            return new Cascade(List.of());
        }
        List<Biquad> sections = new ArrayList<>(Butterworth.bandPass(order, lowHz, topHz, rateHz));
        if (stopLowHz > 0 && stopHighHz < rateHz / 2) {
            sections.addAll(Butterworth.bandStop(order, stopLowHz, stopHighHz, rateHz));
        }
        for (int k = 1; k <= notchHarmonics && mainsHz > 0 && k * mainsHz < topHz; k++) {
            sections.add(Biquad.notch(k * mainsHz, notchQ, rateHz));
        }
        return new Cascade(sections);
    }
}
