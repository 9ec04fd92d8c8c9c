package org.myostream.job.channel;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Unit;

/** Blocks of one channel at 1 kHz, for tests. */
public final class TestBlocks {
    public static final Instant START = Instant.parse("2026-01-31T09:00:00Z");

    private TestBlocks() {}

    public static float[] noise(long seed, int count) {
        Random random = new Random(seed);
        float[] x = new float[count];
        for (int i = 0; i < count; i++) {
            x[i] = (float) (100 * random.nextGaussian());
        }
        return x;
    }

    public static List<SampleBlock> cut(float[] x, int length) {
        return cut(x, () -> length, START);
    }

    public static List<SampleBlock> cut(float[] x, IntSupplier lengths, Instant start) {
        List<SampleBlock> blocks = new ArrayList<>();
        for (int at = 0; at < x.length; ) {
            int length = Math.min(lengths.getAsInt(), x.length - at);
            blocks.add(SampleBlock.newBuilder()
                    .setStudy("study")
                    .setSite("site")
                    .setSubject("subject")
                    .setSession("session")
                    .setMuscle("biceps")
                    .setRateHz(1000)
                    .setUnit(Unit.uV)
                    .setSessionStart(start)
                    .setFirstSample(at)
                    .setLast(at + length == x.length)
                    .setSamples(Samples.pack(x, at, length))
                    .build());
            at += length;
        }
        return blocks;
    }

    public static Arrival arrival(SampleBlock block) {
        return new Arrival(block, new Origin("myostream.samples.site", 0, 0, 0));
    }
}
