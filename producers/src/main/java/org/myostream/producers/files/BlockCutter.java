package org.myostream.producers.files;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.myostream.producers.BlockSink;
import org.myostream.producers.ChannelWriter;
import org.myostream.producers.recording.SampleSink;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

/** Scales a recording's samples, cuts them into blocks, and puts the channels' blocks in order of time. */
final class BlockCutter implements SampleSink {
    private final List<Plan.Lane> lanes;
    private final BlockSink sink;
    private final ChannelWriter[] writers;
    private final List<SampleBlock> cut = new ArrayList<>();
    private final float[] scaled = new float[4096];
    private final long[] missing;
    private long gaps;
    private double gapSeconds;

    BlockCutter(Plan plan, double mainsHz, Duration blockLength, BlockSink sink) {
        this.sink = sink;
        lanes = plan.lanes();
        writers = lanes.stream()
                .map(lane -> new ChannelWriter(plan.channel(lane, mainsHz), blockLength, cut::add))
                .toArray(ChannelWriter[]::new);
        missing = new long[writers.length];
    }

    @Override
    public void samples(int channel, double[] values, int offset, int count) throws IOException {
        double scale = lanes.get(channel).scale();
        for (int done = 0; done < count; done += scaled.length) {
            int length = Math.min(scaled.length, count - done);
            for (int i = 0; i < length; i++) {
                float value = (float) (values[offset + done + i] * scale);
                if (!Float.isFinite(value)) {
                    value = Float.NaN;
                    missing[channel]++;
                }
                scaled[i] = value;
            }
            writers[channel].write(scaled, 0, length);
        }
    }

    @Override
    public void gap(int channel, long count) throws IOException {
        writers[channel].skip(count);
        if (channel == 0) {
            gaps++;
            gapSeconds += count / lanes.get(0).rateHz();
        }
    }

    /** Sends the blocks cut so far that end by this time. */
    void release(double seconds) throws IOException {
        cut.sort(Comparator.comparingDouble(BlockCutter::endSeconds));
        int sent = 0;
        while (sent < cut.size() && endSeconds(cut.get(sent)) <= seconds) {
            sink.accept(cut.get(sent++));
        }
        cut.subList(0, sent).clear();
    }

    private static double endSeconds(SampleBlock block) {
        return Samples.end(block) / block.getRateHz();
    }

    void finish() throws IOException {
        for (ChannelWriter writer : writers) {
            writer.finish();
        }
        release(Double.POSITIVE_INFINITY);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (gaps > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Time jumps %s, leaving %.3f s of gap.",
                    gaps == 1 ? "once" : gaps + " times",
                    gapSeconds));
        }
        for (int i = 0; i < missing.length; i++) {
            if (missing[i] > 0) {
                notes.add("Missing samples (NaN or empty) in " + lanes.get(i).muscle() + ": " + missing[i] + " of "
                        + writers[i].position() + ".");
            }
        }
        return notes;
    }
}
