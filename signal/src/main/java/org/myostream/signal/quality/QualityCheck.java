package org.myostream.signal.quality;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Quality;
import org.myostream.signal.finding.Quality.Flag;
import org.myostream.signal.finding.WindowView;
import org.myostream.signal.spectrum.Band;

/** Flags a window. Every test is a ratio, so unit and gain do not matter. */
public final class QualityCheck {
    private static final double[] MAINS_HZ = {50, 60};

    /** A lone peak at 100 or 120 Hz, with this share of the series, is no proof of hum unless that mains is declared. */
    private static final double LONE_SHARE = 0.8;

    /** A Hann segment spreads nearly all of a tone over this many times its resolution, each way. */
    private static final double TONE_REACH = 1.15;

    /** Coarser spectra than this put much of a muscle's own power near the harmonics. */
    private static final double FINE_RESOLUTION_HZ = 5;

    /** Below this upper edge a muscle reaches the top of the band, and looks more like noise. */
    private static final double WIDE_BAND_HZ = 330;

    /** Whatever is weaker than this share of the last effort does not disturb the next. */
    private static final double QUIET_SHARE = 0.3;

    private final QualitySettings settings;
    private final ChannelSpec spec;
    private final double resolutionHz;
    private final int hop;
    private final PoorSignal poorSignal;

    private boolean afterGap;

    /** The last window's second hop, which is this window's first. It can be computed again, so it is not saved. */
    private @Nullable RawShape shared;

    private long sharedStart = -1;

    /** @param resolutionHz one over the length of a spectral segment */
    public QualityCheck(QualitySettings settings, ChannelSpec spec, double resolutionHz, int hop) {
        this.hop = hop;
        this.settings = settings;
        this.spec = spec;
        this.resolutionHz = resolutionHz;
        poorSignal = new PoorSignal(settings.lastingS(), hop / spec.rateHz());
    }

    /**
     * Flags the next window, and reports a fault that has lasted.
     *
     * @param effortRms the amplitude of the latest contraction, or 0 before the first
     */
    public Quality assess(WindowView window, double effortRms, Consumer<Finding> out) {
        float[] raw = window.buffer().raw();
        RawShape shape = shapeOf(raw, window.start());
        double quietRms = QUIET_SHARE * effortRms;
        boolean rawLoud = shape.variance() >= quietRms * quietRms;
        boolean loud = window.rms() >= quietRms;
        int flags = afterGap ? Flag.AFTER_GAP.bit() : 0;
        int wraps = 0;
        afterGap = false;
        if (shape.flat()) {
            flags |= Flag.FLAT.bit();
        } else if (!spec.envelope()) {
            flags |= spectralFlags(window, loud);
            wraps = (flags & Flag.NOISE.bit()) == 0 ? shape.wraps(raw) : 0;
            int tooMany = (int) Math.ceil(settings.clippedShare() * raw.length);
            if (wraps >= tooMany || shape.clipped(raw, spec, tooMany - wraps)) {
                flags |= Flag.CLIPPED.bit();
            }
            double allowedRms = settings.removedRatio() * window.rms();
            if (rawLoud && shape.variance() > allowedRms * allowedRms) {
                flags |= (removedHum(shape, raw) ? Flag.MAINS : Flag.MOVEMENT).bit();
                loud = true;
            }
        }
        Quality quality = flags == 0 && wraps == 0 ? Quality.GOOD : new Quality(flags, wraps);
        poorSignal.accept(quality, loud, effortRms > 0, window.end(), out);
        return quality;
    }

    private RawShape shapeOf(float[] raw, long start) {
        RawShape shape = shared != null && sharedStart == start ? shared : RawShape.of(raw, 0, hop);
        for (int from = hop; from < raw.length; from += hop) {
            int to = Math.min(raw.length, from + hop);
            RawShape next = RawShape.of(raw, from, to);
            shape = shape.then(next, raw, from, to);
            if (to == 2 * hop) {
                shared = next;
                sharedStart = start + hop;
            }
        }
        return shape;
    }

    private int spectralFlags(WindowView window, boolean loud) {
        Band band = window.band();
        double[] power = window.power();
        int topQuarter = power.length - power.length / 4;
        double top = sum(power, topQuarter, power.length);
        double total = top + sum(power, 0, topQuarter);
        if (!(total > 0)) {
            return 0;
        }
        double hum = 0;
        for (double mainsHz : MAINS_HZ) {
            hum = Math.max(hum, humPower(band, power, mainsHz));
        }
        // The allowance for what is not hum shrinks as the spectrum gets coarser.
        double coarseness = Math.max(1, resolutionHz / FINE_RESOLUTION_HZ);
        if (total - hum < total * (1 - settings.mainsShare()) / (coarseness * coarseness * coarseness)) {
            return coarseness < 2 ? Flag.MAINS.bit() : 0;
        }
        // In a narrow band, only a weak window is taken for noise on the usual evidence.
        boolean doubtful = loud && band.hz(power.length - 1) < WIDE_BAND_HZ;
        double allowed = settings.noiseShare() * (doubtful ? 2.5 : 1);
        return top > allowed * total ? Flag.NOISE.bit() : 0;
    }

    private double humPower(Band band, double[] power, double mainsHz) {
        double reach = TONE_REACH * resolutionHz / band.binHz();
        double spacing = mainsHz / band.binHz();
        double first = (mainsHz - band.hz(0)) / band.binHz();
        double hum = around(power, first, reach);
        double strongestOvertone = 0;
        for (double bin = first + spacing; bin < power.length; bin += spacing) {
            double overtone = around(power, bin, reach);
            hum += overtone;
            strongestOvertone = Math.max(strongestOvertone, overtone);
        }
        return mainsHz != spec.mainsHz() && strongestOvertone > LONE_SHARE * hum ? 0 : hum;
    }

    /** Whether what the filters took out was hum. If not, it lay below the band. */
    private boolean removedHum(RawShape shape, float[] raw) {
        for (double mainsHz : MAINS_HZ) {
            double share = 0;
            for (int k = 1; k <= 5 && k * mainsHz < spec.rateHz() / 2; k++) {
                share += shape.toneShare(raw, k * mainsHz / spec.rateHz());
                if (share > 0.5) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double around(double[] power, double bin, double reach) {
        int from = Math.max(0, (int) (bin - reach + 1));
        return sum(power, from, Math.min(power.length, (int) (bin + reach) + 1));
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    public void onGap() {
        afterGap = true;
    }

    public void save(DataOutput out) throws IOException {
        out.writeBoolean(afterGap);
        poorSignal.save(out);
    }

    public void load(DataInput in) throws IOException {
        afterGap = in.readBoolean();
        poorSignal.load(in);
    }
}
