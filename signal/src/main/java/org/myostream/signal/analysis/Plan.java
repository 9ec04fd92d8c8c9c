package org.myostream.signal.analysis;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.myostream.signal.entropy.WaveletBands;
import org.myostream.signal.feature.StepThresholds;
import org.myostream.signal.feature.TimeSums;
import org.myostream.signal.filter.Cascade;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.spectrum.Band;
import org.myostream.signal.spectrum.Periodogram;
import org.myostream.signal.spectrum.SpectrumSettings;
import org.myostream.signal.window.WindowSettings;

/** A profile worked out for one rate: sizes, filters and scratch space, shared by every channel like it. */
final class Plan {
    private static final int MOST_CACHED = 256;
    private static final Map<Key, Plan> CACHE = new ConcurrentHashMap<>();

    final int size;
    final int hop;
    final Cascade filter;
    final boolean filtered;
    final boolean spectral;
    final StepThresholds thresholds;

    private final ThreadLocal<Scratch> scratch;

    // One scratch for each plan and thread is the point: thousands of channels then share one cached copy.
    @SuppressWarnings("ThreadLocalUsage")
    private Plan(Key key) {
        Profile profile = key.profile();
        size = profile.windows().size(key.rateHz());
        hop = profile.windows().hop(key.rateHz());
        spectral = !key.envelope();
        filtered = spectral && profile.conditioning().enabled();
        filter = spectral ? profile.conditioning().design(key.rateHz(), key.mainsHz()) : new Cascade(List.of());
        thresholds = profile.thresholds();
        scratch = ThreadLocal.withInitial(() -> new Scratch(key));
    }

    static Plan of(Profile profile, ChannelSpec spec) {
        if (CACHE.size() > MOST_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(new Key(profile, spec.rateHz(), spec.mainsHz(), spec.envelope()), Plan::new);
    }

    Scratch scratch() {
        return scratch.get();
    }

    private record Key(Profile profile, double rateHz, double mainsHz, boolean envelope) {}

    /** Working space for one window at a time. */
    static final class Scratch {
        final Periodogram periodogram;
        final Band band;
        final WaveletBands wavelets;
        final double[] power;
        final double[] segmentPower;
        final double[] bandEnergies;
        final TimeSums sums = new TimeSums();
        final TimeSums part = new TimeSums();

        private Scratch(Key key) {
            Profile profile = key.profile();
            double rateHz = key.rateHz();
            double lowHz = profile.conditioning().lowHz();
            double highHz = profile.conditioning().highHz(rateHz);
            int size = profile.windows().size(rateHz);
            int segment = Math.max(2, WindowSettings.count(profile.spectrum().segmentMs(), rateHz));
            periodogram = profile.spectrum().method() == SpectrumSettings.Method.WELCH
                    ? Periodogram.hann(Math.min(segment, size), rateHz, lowHz, highHz)
                    : Periodogram.rectangular(size, rateHz, lowHz, highHz);
            band = periodogram.band();
            wavelets = new WaveletBands(size, rateHz);
            power = new double[band.size()];
            segmentPower = new double[band.size()];
            bandEnergies = new double[wavelets.count()];
        }
    }
}
