package org.myostream.signal.fatigue;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.math3.util.FastMath;
import org.myostream.signal.finding.Alert;
import org.myostream.signal.finding.Alert.Kind;
import org.myostream.signal.finding.Alert.Level;
import org.myostream.signal.finding.Evidence;
import org.myostream.signal.finding.Evidence.Jasa;
import org.myostream.signal.finding.Window;

/** One spell of fatigue, from its first alert to recovery. Frequencies and amplitudes are natural logarithms. */
final class Episode {
    /** The current values are means over about this many points. */
    private static final int SMOOTHING = 7;

    /** After a rest, the muscle is judged on its first points, before it tires again. */
    private static final int POINTS_AFTER_REST = 5;

    /** Recovered means that no more than this share of the deepest fall is left. */
    private static final double FALL_LEFT = 0.25;

    /** A smaller fall of median frequency is too near its noise to be seen to end, unless the muscle has rested. */
    private static final double CLEAR_FALL = 0.1;

    /** Without a rest, recovery must hold for this many points running. */
    private static final int RECOVERED_POINTS = 15;

    private static final double FAILING_S = 3;

    private final FatigueSettings settings;

    /** Median frequency since the baseline, and since its lowest point. */
    private final LogLine fall = new LogLine();

    private LogLine rise = new LogLine();
    private double baselineMdf;
    private double baselineRms;
    private double mdf;
    private double rms;
    private double lowestMdf;
    private double rmsAtLowest;
    private double failingS;
    private long pointsSinceRest = SMOOTHING;
    private int recoveredPoints;
    private boolean rested;
    private boolean critical;
    private boolean failed;

    Episode(FatigueSettings settings) {
        this.settings = settings;
    }

    /** Starts from the slide in the last {@code span} points. */
    Alert open(History history, int span, long at) {
        LogLine amplitude = new LogLine();
        LogLine scale = new LogLine();
        for (int i = history.size() - span; i < history.size(); i++) {
            fall.add(history.atS(i), history.mdf(i));
            amplitude.add(history.atS(i), history.rms(i));
            scale.add(history.atS(i), history.value(i));
        }
        baselineMdf = fall.start();
        baselineRms = amplitude.start();
        mdf = fall.end();
        rms = amplitude.end();
        markLowest(history.atS(history.size() - 1));
        Jasa jasa = Jasa.of(amplitude.change(), scale.change());
        return fatigueAlert(at, fall.evidence(baselineMdf, mdf, amplitude.change(), jasa, scale.change()));
    }

    boolean rested() {
        return rested;
    }

    void rest() {
        rested = true;
        pointsSinceRest = 0;
        failingS = 0;
    }

    /** Takes the next second of effort, and tells whether the episode is over. */
    boolean recovers(double atS, double pointMdf, double pointRms, long at, Consumer<Alert> out) {
        double weight = 1.0 / Math.min(SMOOTHING, ++pointsSinceRest);
        mdf += weight * (pointMdf - mdf);
        rms += weight * (pointRms - rms);
        fall.add(atS, pointMdf);
        rise.add(atS, pointMdf);
        if (pointsSinceRest < POINTS_AFTER_REST) {
            return false;
        }
        if (mdf < lowestMdf) {
            markLowest(atS);
        }
        if (!critical && baselineMdf - mdf >= settings.criticalFall()) {
            out.accept(fatigueAlert(at, fallEvidence(rms)));
        }
        double deepestFall = baselineMdf - lowestMdf;
        boolean back = baselineMdf - mdf <= FALL_LEFT * Math.max(deepestFall, CLEAR_FALL);
        recoveredPoints = back && (rested || deepestFall >= CLEAR_FALL) ? recoveredPoints + 1 : 0;
        if (recoveredPoints < (pointsSinceRest == POINTS_AFTER_REST ? 1 : RECOVERED_POINTS)) {
            return false;
        }
        Evidence evidence = rise.evidence(
                baselineMdf, mdf, rms - baselineRms, Jasa.of(rms - rmsAtLowest, mdf - lowestMdf), Double.NaN);
        String message = String.format(
                Locale.ROOT,
                "Recovered: median frequency is back at %.0f Hz, against %.0f Hz when fresh.",
                evidence.currentMdfHz(),
                evidence.baselineMdfHz());
        out.accept(new Alert(Kind.RECOVERY, Level.INFO, at, message, null, evidence));
        return true;
    }

    /**
     * Failure is effort that goes on, unbroken, at a fraction of its amplitude. Stopping is not failure, nor is lighter
     * work after a rest.
     */
    void watchAmplitude(Window window, double hopS, Consumer<Alert> out) {
        if (failed || rested) {
            return;
        }
        double nowRms = FastMath.log(window.features().time().rms());
        boolean weak = FastMath.exp(nowRms - Math.max(baselineRms, rmsAtLowest)) < settings.failureShare();
        failingS = window.active() && window.quality().good() && weak ? failingS + hopS : 0;
        if (failingS >= FAILING_S) {
            failed = true;
            Evidence evidence = fallEvidence(nowRms);
            String message = "The muscle is failing: its amplitude has fallen away while it is fatigued."
                    + " Stop the exercise and support the limb.";
            out.accept(new Alert(Kind.MUSCLE_FAILURE, Level.CRITICAL, window.end(), message, null, evidence));
        }
    }

    private void markLowest(double atS) {
        lowestMdf = mdf;
        rmsAtLowest = rms;
        rise = new LogLine();
        rise.add(atS, mdf);
    }

    private Alert fatigueAlert(long at, Evidence evidence) {
        critical = baselineMdf - mdf >= settings.criticalFall();
        String message = String.format(
                Locale.ROOT,
                "%s: median frequency went from %.0f to %.0f Hz, and amplitude changed by %+.0f %%. %s",
                critical ? "Marked fatigue" : "Fatigue",
                evidence.baselineMdfHz(),
                evidence.currentMdfHz(),
                evidence.amplitudeChangePct(),
                critical ? "Let the muscle rest now." : "Check the patient, and plan a rest.");
        return new Alert(Kind.FATIGUE, critical ? Level.CRITICAL : Level.WARNING, at, message, null, evidence);
    }

    private Evidence fallEvidence(double nowRms) {
        return fall.evidence(
                baselineMdf, mdf, nowRms - baselineRms, Jasa.of(nowRms - baselineRms, mdf - baselineMdf), Double.NaN);
    }

    void save(DataOutput out) throws IOException {
        fall.save(out);
        rise.save(out);
        for (double value : new double[] {baselineMdf, baselineRms, mdf, rms, lowestMdf, rmsAtLowest, failingS}) {
            out.writeDouble(value);
        }
        out.writeLong(pointsSinceRest);
        out.writeInt(recoveredPoints);
        out.writeBoolean(rested);
        out.writeBoolean(critical);
        out.writeBoolean(failed);
    }

    void load(DataInput in) throws IOException {
        fall.load(in);
        rise.load(in);
        baselineMdf = in.readDouble();
        baselineRms = in.readDouble();
        mdf = in.readDouble();
        rms = in.readDouble();
        lowestMdf = in.readDouble();
        rmsAtLowest = in.readDouble();
        failingS = in.readDouble();
        pointsSinceRest = in.readLong();
        recoveredPoints = in.readInt();
        rested = in.readBoolean();
        critical = in.readBoolean();
        failed = in.readBoolean();
    }
}
