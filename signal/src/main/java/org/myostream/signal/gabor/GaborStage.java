package org.myostream.signal.gabor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Gap;
import org.myostream.signal.finding.Stage;

/** Gives a channel's {@link GaborEntropies} when it ends. Missing samples are convolved as zeros, and not counted. */
public final class GaborStage implements Stage {
    private final EntropyStream stream;

    public GaborStage(Gabor wavelet, double rateHz) {
        stream = new EntropyStream(FilterBank.shared(wavelet, rateHz));
    }

    @Override
    public void onSamples(long index, double[] values, int from, int to, Consumer<Finding> out) {
        stream.add(values, from, to);
    }

    @Override
    public void onGap(Gap gap, Consumer<Finding> out) {
        stream.skip(gap.end() - gap.start());
    }

    @Override
    public void finish(long end, Consumer<Finding> out) {
        out.accept(stream.finish());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        stream.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        stream.load(in);
    }
}
