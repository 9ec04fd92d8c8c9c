package org.myostream.signal.grasp;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.state.Packed;
import org.myostream.signal.state.Versions;

/**
 * News of one channel of a trial: that it has begun, and later its features.
 *
 * @param samples how many samples the channel had
 * @param features in the order of {@link TrialFeatures#NAMES}; empty until the channel closes
 */
public record TrialPart(long samples, List<Double> features) implements Finding {
    private static final int VERSION = 1;

    public boolean closed() {
        return !features.isEmpty();
    }

    public void write(DataOutput out) throws IOException {
        out.writeByte(VERSION);
        out.writeLong(samples);
        out.writeInt(features.size());
        for (double value : features) {
            out.writeDouble(value);
        }
    }

    public static TrialPart read(DataInput in) throws IOException {
        Versions.expect(in, VERSION, "A grasp trial");
        long samples = in.readLong();
        double[] features = new double[in.readInt()];
        Packed.read(in, features, features.length);
        return new TrialPart(samples, Arrays.stream(features).boxed().toList());
    }
}
