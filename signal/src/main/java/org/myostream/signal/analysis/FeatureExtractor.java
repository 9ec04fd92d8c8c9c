package org.myostream.signal.analysis;

import static org.myostream.signal.window.WindowBuffer.HISTORY;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.myostream.signal.entropy.WaveletBands;
import org.myostream.signal.feature.TimeFeatures;
import org.myostream.signal.feature.TimeSums;
import org.myostream.signal.finding.Features;
import org.myostream.signal.spectrum.SpectralFeatures;
import org.myostream.signal.state.Packed;
import org.myostream.signal.window.WindowBuffer;

/**
 * Computes the features of each window of a channel, and adds them up for the session.
 *
 * <p>Overlapping windows share the sums of each hop and one Welch segment. What is shared is a function of the buffer
 * alone, so it is not saved: after a restore it is computed again, to the same bits.
 */
final class FeatureExtractor {
    private final Plan plan;
    private final TimeSums[] hopSums;
    private final long[] hopStarts;
    private final double[] sharedPower;
    private long sharedStart = -1;

    private final TimeSums sessionSums = new TimeSums();
    private final double[] sessionPower;
    private final double[] sessionBands;

    FeatureExtractor(Plan plan) {
        this.plan = plan;
        hopSums = new TimeSums[plan.size / plan.hop];
        Arrays.setAll(hopSums, i -> new TimeSums());
        hopStarts = new long[hopSums.length];
        Arrays.fill(hopStarts, -1);
        sharedPower = new double[plan.scratch().power.length];
        sessionPower = new double[sharedPower.length];
        sessionBands = new double[plan.scratch().bandEnergies.length];
    }

    /**
     * Measures a full buffer, and counts its first hop towards the session. The window's power spectrum stays in the
     * plan's scratch until the next call on this thread.
     */
    Features measure(WindowBuffer buffer) {
        Plan.Scratch scratch = plan.scratch();
        TimeFeatures time = timeFeatures(buffer, scratch);
        if (!plan.spectral) {
            return new Features(time, SpectralFeatures.UNDEFINED, Double.NaN);
        }
        sumSegments(buffer, scratch);
        scratch.wavelets.measure(buffer.conditioned(), HISTORY, time.energy(), scratch.bandEnergies);
        add(scratch.power, sessionPower);
        add(scratch.bandEnergies, sessionBands);
        return new Features(time, scratch.band.features(scratch.power), WaveletBands.entropy(scratch.bandEnergies));
    }

    /** Counts everything in the buffer towards the session: samples that will start no window. */
    void addLeftover(WindowBuffer buffer) {
        TimeSums part = plan.scratch().part;
        part.measure(buffer.conditioned(), HISTORY, HISTORY + buffer.filled(), plan.thresholds);
        sessionSums.add(part);
    }

    long sessionSamples() {
        return sessionSums.count();
    }

    Features session() {
        return new Features(
                sessionSums.features(), plan.scratch().band.features(sessionPower), WaveletBands.entropy(sessionBands));
    }

    private TimeFeatures timeFeatures(WindowBuffer buffer, Plan.Scratch scratch) {
        double[] x = buffer.conditioned();
        TimeSums sums = scratch.sums;
        sums.clear();
        int slot = (int) (buffer.start() / plan.hop % hopSums.length);
        for (int k = 0; k < hopSums.length; k++) {
            int offset = k * plan.hop;
            if (hopStarts[slot] != buffer.start() + offset) {
                hopStarts[slot] = buffer.start() + offset;
                hopSums[slot].measure(x, HISTORY + offset, HISTORY + offset + plan.hop, plan.thresholds);
            }
            if (k == 0) {
                sessionSums.add(hopSums[slot]);
            }
            sums.add(hopSums[slot]);
            slot = slot + 1 == hopSums.length ? 0 : slot + 1;
        }
        scratch.part.measure(x, HISTORY + hopSums.length * plan.hop, HISTORY + plan.size, plan.thresholds);
        sums.add(scratch.part);
        sums.detach(x, HISTORY, plan.thresholds);
        return sums.features();
    }

    private void sumSegments(WindowBuffer buffer, Plan.Scratch scratch) {
        int length = scratch.periodogram.length();
        if (sharedStart == buffer.start()) {
            System.arraycopy(sharedPower, 0, scratch.power, 0, sharedPower.length);
        } else {
            scratch.periodogram.power(buffer.conditioned(), HISTORY, scratch.power);
        }
        for (int offset = length / 2; offset + length <= plan.size; offset += length / 2) {
            boolean opensNextWindow = offset == plan.hop;
            double[] segment = opensNextWindow ? sharedPower : scratch.segmentPower;
            scratch.periodogram.power(buffer.conditioned(), HISTORY + offset, segment);
            add(segment, scratch.power);
            if (opensNextWindow) {
                sharedStart = buffer.start() + offset;
            }
        }
    }

    private static void add(double[] values, double[] sums) {
        for (int i = 0; i < values.length; i++) {
            sums[i] += values[i];
        }
    }

    void save(DataOutput out) throws IOException {
        sessionSums.save(out);
        Packed.write(out, sessionPower, sessionPower.length);
        Packed.write(out, sessionBands, sessionBands.length);
    }

    void load(DataInput in) throws IOException {
        sessionSums.load(in);
        Packed.read(in, sessionPower, sessionPower.length);
        Packed.read(in, sessionBands, sessionBands.length);
    }
}
