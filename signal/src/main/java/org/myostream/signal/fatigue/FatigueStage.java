package org.myostream.signal.fatigue;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.myostream.signal.finding.Alert;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Stage;
import org.myostream.signal.finding.Window;
import org.myostream.signal.spectrum.Band;

/** Picks the windows that show comparable effort, gives them to the profile's rule, and keeps the session's trends. */
public final class FatigueStage implements Stage {
    private final @Nullable FatigueRule rule;
    private final double rateHz;
    private final double hopS;
    private final EffortGate gate;
    private Stretch current = new Stretch();
    private Stretch longest = new Stretch();
    private double timeToFatigueS = Double.NaN;

    /** @param rule null for trends alone */
    public FatigueStage(@Nullable FatigueRule rule, double rateHz, double hopS) {
        this.rule = rule;
        this.rateHz = rateHz;
        this.hopS = hopS;
        gate = new EffortGate(hopS);
    }

    @Override
    public void onSpectrum(Band band, double[] power) {
        if (rule != null) {
            rule.onSpectrum(band, power);
        }
    }

    @Override
    public void onWindow(Window window, Consumer<Finding> out) {
        Effort effort = window.active() && window.quality().good() ? admit(window) : null;
        if (rule != null) {
            rule.onWindow(window, effort, alert -> report(alert, out));
        }
    }

    private @Nullable Effort admit(Window window) {
        Effort effort = Effort.of(window, rateHz);
        EffortGate.Verdict verdict = gate.judge(effort.rms());
        if (verdict == EffortGate.Verdict.BEGIN) {
            longest = longest.orLonger(current);
            current = new Stretch();
            if (rule != null) {
                rule.onNewStretch();
            }
        }
        if (verdict != EffortGate.Verdict.TAKE) {
            return null;
        }
        current.add(effort, window.features().waveletEntropy());
        return Double.isNaN(effort.mdf()) ? null : effort;
    }

    private void report(Alert alert, Consumer<Finding> out) {
        if (alert.kind() == Alert.Kind.FATIGUE && Double.isNaN(timeToFatigueS)) {
            timeToFatigueS = alert.at() / rateHz;
        }
        out.accept(alert);
    }

    @Override
    public void finish(long end, Consumer<Finding> out) {
        out.accept(longest.orLonger(current).trends(hopS, timeToFatigueS));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        gate.save(out);
        current.save(out);
        longest.save(out);
        out.writeDouble(timeToFatigueS);
        if (rule != null) {
            rule.save(out);
        }
    }

    @Override
    public void load(DataInput in) throws IOException {
        gate.load(in);
        current.load(in);
        longest.load(in);
        timeToFatigueS = in.readDouble();
        if (rule != null) {
            rule.load(in);
        }
    }
}
