package org.myostream.producers.files;

import java.io.IOException;
import java.util.Arrays;
import org.myostream.producers.quality.Mains;
import org.myostream.producers.recording.Cursor;
import org.myostream.producers.recording.SampleSink;

/** The first seconds of every channel, read ahead to choose the mains frequency. */
final class Opening implements SampleSink {
    private final float[][] samples;
    private final int[] counts;

    private Opening(Plan plan) {
        samples = plan.lanes().stream()
                .map(lane -> new float[Mains.SECONDS * (int) Math.round(lane.rateHz())])
                .toArray(float[][]::new);
        counts = new int[samples.length];
    }

    static double mainsHz(Plan plan) throws IOException {
        Opening opening = new Opening(plan);
        try (Cursor cursor = plan.open(opening)) {
            boolean more = true;
            while (more && !opening.isFull()) {
                more = cursor.advance();
            }
        }
        Mains mains = new Mains();
        for (int i = 0; i < opening.counts.length; i++) {
            mains.add(opening.samples[i], opening.counts[i], plan.lanes().get(i).rateHz());
        }
        return mains.hz();
    }

    private boolean isFull() {
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] < samples[i].length) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void samples(int channel, double[] values, int offset, int count) {
        int taken = Math.min(count, samples[channel].length - counts[channel]);
        for (int i = 0; i < taken; i++) {
            samples[channel][counts[channel]++] = (float) values[offset + i];
        }
    }

    @Override
    public void gap(int channel, long count) {
        int end = (int) Math.min(counts[channel] + count, samples[channel].length);
        Arrays.fill(samples[channel], counts[channel], end, Float.NaN);
        counts[channel] = end;
    }
}
