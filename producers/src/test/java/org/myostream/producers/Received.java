package org.myostream.producers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

/** Keeps the blocks it is given, and puts channels together again. */
public final class Received implements BlockSink {
    private final List<SampleBlock> blocks = new CopyOnWriteArrayList<>();

    @Override
    public void accept(SampleBlock block) {
        blocks.add(block);
    }

    public List<SampleBlock> blocks() {
        return List.copyOf(blocks);
    }

    public List<SampleBlock> blocks(String muscle) {
        return blocks.stream().filter(block -> block.getMuscle().equals(muscle)).toList();
    }

    /** A muscle's samples, with NaN for those lost. Fails unless each block declares the gap before it. */
    public List<Float> samples(String muscle) {
        return samples(blocks(muscle));
    }

    public static List<Float> samples(List<SampleBlock> channel) {
        List<Float> samples = new ArrayList<>();
        for (SampleBlock block : channel) {
            assertThat(block.getFirstSample()).isEqualTo(samples.size() + block.getLostBefore());
            while (samples.size() < block.getFirstSample()) {
                samples.add(Float.NaN);
            }
            for (float sample : Samples.unpack(block)) {
                samples.add(sample);
            }
        }
        return samples;
    }
}
