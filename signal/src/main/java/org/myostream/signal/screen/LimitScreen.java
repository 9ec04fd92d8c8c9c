package org.myostream.signal.screen;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.myostream.signal.fatigue.Effort;
import org.myostream.signal.fatigue.FatigueRule;
import org.myostream.signal.fatigue.LogLine;
import org.myostream.signal.finding.Alert;
import org.myostream.signal.finding.Alert.Kind;
import org.myostream.signal.finding.Alert.Level;
import org.myostream.signal.finding.Quality;
import org.myostream.signal.finding.Window;
import org.myostream.signal.spectrum.Band;

/** Compares the running dominant frequency F and the running RMS A of a working muscle with fixed limits. */
public final class LimitScreen implements FatigueRule {
    /** A state ends only when it would not hold even with F and A this much lower. */
    private static final double HYSTERESIS = 0.9;

    private static final double FAILING_S = 1;

    private final ScreenSettings settings;
    private final double failureShare;
    private final double hopS;
    private LogLine mdfLine = new LogLine();
    private LogLine rmsLine = new LogLine();

    /** Of the window in hand, so not saved. */
    private double dominantHz;

    private long windows;
    private double runningHz;
    private double meanSquareMv;
    private double peakMv;
    private double failingS;
    private boolean abnormal;
    private boolean fatigued;
    private boolean failed;

    /** @param failureShare of the highest A while fatigued, under which the muscle has failed */
    public LimitScreen(ScreenSettings settings, double failureShare, double hopS) {
        this.settings = settings;
        this.failureShare = failureShare;
        this.hopS = hopS;
    }

    @Override
    public void onSpectrum(Band band, double[] power) {
        int peak = -1;
        for (int i = 0; i < power.length; i++) {
            if (band.hz(i) > settings.aboveHz() && (peak < 0 || power[i] > power[peak])) {
                peak = i;
            }
        }
        dominantHz = peak < 0 ? Double.NaN : band.hz(peak) + band.binHz() * offsetOfTop(power, peak);
    }

    /** In bins, by the parabola through the logarithms of three; exact for a Gaussian peak. */
    private static double offsetOfTop(double[] power, int peak) {
        if (peak == 0 || peak == power.length - 1 || power[peak - 1] >= power[peak]) {
            return 0;
        }
        double left = FastMath.log(power[peak] / power[peak - 1]);
        double right = FastMath.log(power[peak] / power[peak + 1]);
        return (left - right) / (left + right) / 2;
    }

    @Override
    public void onWindow(Window window, @Nullable Effort effort, Consumer<Alert> out) {
        double mv = window.features().time().rms() / settings.unitsPerMv();
        if (effort != null && Double.isFinite(dominantHz)) {
            // A plain mean at first, so that the first window does not outweigh the rest.
            double weight = Math.max(1.0 / ++windows, hopS / (hopS + settings.runningS()));
            runningHz += weight * (dominantHz - runningHz);
            meanSquareMv += weight * (mv * mv - meanSquareMv);
            mdfLine.add(effort.atS(), effort.mdf());
            rmsLine.add(effort.atS(), effort.rms());
            if (windows * hopS >= settings.runningS()) {
                compare(window.end(), out);
            }
        }
        if (fatigued && !failed) {
            peakMv = Math.max(peakMv, Math.sqrt(meanSquareMv));
            boolean falling = mv < failureShare * peakMv && !window.quality().has(Quality.Flag.FLAT);
            failingS = falling ? failingS + hopS : 0;
            if (failingS >= FAILING_S) {
                failed = true;
                String what = "The amplitude has fallen away while the muscle is fatigued. Stop the exercise.";
                out.accept(alert(Kind.MUSCLE_FAILURE, Level.CRITICAL, window.end(), what, mv));
            }
        }
    }

    private void compare(long at, Consumer<Alert> out) {
        double mv = Math.sqrt(meanSquareMv);
        if (!abnormal && !failed && settings.abnormal(runningHz, mv)) {
            abnormal = true;
            String what =
                    "The signal is abnormal. Check the muscle, the electrodes, and that the limits suit the amplifier.";
            out.accept(alert(Kind.POOR_SIGNAL, Level.WARNING, at, what, mv));
        }
        abnormal &= settings.abnormal(HYSTERESIS * runningHz, HYSTERESIS * mv);
        if (!fatigued && settings.fatigued(runningHz, mv)) {
            fatigued = true;
            out.accept(alert(Kind.FATIGUE, Level.WARNING, at, "Fatigue. Check the patient, and plan a rest.", mv));
        } else if (fatigued && !settings.fatigued(HYSTERESIS * runningHz, HYSTERESIS * mv)) {
            out.accept(alert(Kind.RECOVERY, Level.INFO, at, "Recovered.", mv));
            fatigued = false;
            failed = false;
            peakMv = 0;
            failingS = 0;
            mdfLine = new LogLine();
            rmsLine = new LogLine();
        }
    }

    private Alert alert(Kind kind, Level level, long at, String what, double mv) {
        String message =
                String.format(Locale.ROOT, "%s Dominant frequency is %.0f Hz, at %.1f mV.", what, runningHz, mv);
        String cause = kind == Kind.POOR_SIGNAL ? "abnormal" : null;
        return new Alert(
                kind, level, at, message, cause, mdfLine.evidenceWith(rmsLine).withScreen(runningHz, mv));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        mdfLine.save(out);
        rmsLine.save(out);
        out.writeLong(windows);
        for (double value : new double[] {runningHz, meanSquareMv, peakMv, failingS}) {
            out.writeDouble(value);
        }
        out.writeBoolean(abnormal);
        out.writeBoolean(fatigued);
        out.writeBoolean(failed);
    }

    @Override
    public void load(DataInput in) throws IOException {
        mdfLine.load(in);
        rmsLine.load(in);
        windows = in.readLong();
        runningHz = in.readDouble();
        meanSquareMv = in.readDouble();
        peakMv = in.readDouble();
        failingS = in.readDouble();
        abnormal = in.readBoolean();
        fatigued = in.readBoolean();
        failed = in.readBoolean();
    }
}
