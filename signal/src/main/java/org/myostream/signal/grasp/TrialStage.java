package org.myostream.signal.grasp;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.myostream.signal.feature.StepThresholds;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Stage;
import org.myostream.signal.state.Packed;

/** Keeps a trial's conditioned samples, with any gaps closed up, and gives their features when it ends. */
public final class TrialStage implements Stage {
    private final StepThresholds thresholds;
    private final int most;
    private float[] kept = new float[0];
    private long samples;

    public TrialStage(GraspSettings settings, StepThresholds thresholds, double rateHz) {
        this.thresholds = thresholds;
        most = (int) Math.ceil(settings.longestTrialS() * rateHz);
    }

    @Override
    public void onSamples(long index, double[] values, int from, int to, Consumer<Finding> out) {
        if (samples == 0 && from < to) {
            out.accept(new TrialPart(0, List.of()));
        }
        int at = count();
        samples += to - from;
        if (count() > kept.length) {
            kept = Arrays.copyOf(kept, Math.min(most, 2 * count()));
        }
        for (int i = at; i < count(); i++) {
            kept[i] = (float) values[from + i - at];
        }
    }

    @Override
    public void finish(long end, Consumer<Finding> out) {
        double[] trial = new double[count()];
        Arrays.setAll(trial, i -> kept[i]);
        double[] features = TrialFeatures.of(trial, thresholds);
        out.accept(new TrialPart(samples, Arrays.stream(features).boxed().toList()));
    }

    private int count() {
        return (int) Math.min(samples, most);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(samples);
        Packed.write(out, kept, count());
    }

    @Override
    public void load(DataInput in) throws IOException {
        samples = in.readLong();
        kept = new float[count()];
        Packed.read(in, kept, kept.length);
    }
}
