package org.myostream.job.channel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

/**
 * Holds blocks that came before their turn. Its patience is counted in samples and blocks, never by the clock, and it
 * remembers the holes it gave up on, so that a block that fills one later is not mistaken for a repeat.
 */
final class ReorderBuffer {
    private static final double PATIENCE_SECONDS = 2;
    private static final int PATIENCE_BLOCKS = 8;
    private static final int MOST_BLOCKS = 4096;
    private static final int MOST_HOLES = 16;

    private final List<Arrival> waiting = new ArrayList<>(0);
    private final List<Hole> holes = new ArrayList<>(0);
    private long waitingSamples;

    /** Whether nothing that could still come lies between the index {@code next} and this block. */
    static boolean isDue(SampleBlock block, long next) {
        return block.getFirstSample() - block.getLostBefore() <= next;
    }

    void add(Arrival arrival) {
        SampleBlock block = arrival.block();
        int at = waiting.size();
        while (at > 0 && waiting.get(at - 1).block().getFirstSample() > block.getFirstSample()) {
            at--;
        }
        for (int i = at - 1; i >= 0 && waiting.get(i).block().getFirstSample() == block.getFirstSample(); i--) {
            if (waiting.get(i).block().equals(block)) {
                return;
            }
        }
        waiting.add(at, arrival);
        waitingSamples += Samples.count(block);
    }

    /** The earliest block, if it is due or has waited long enough. */
    @Nullable
    Arrival poll(long next) {
        if (waiting.isEmpty()) {
            return null;
        }
        SampleBlock first = waiting.get(0).block();
        boolean overdue = waiting.size() > MOST_BLOCKS
                || (waiting.size() > PATIENCE_BLOCKS && waitingSamples > PATIENCE_SECONDS * first.getRateHz());
        return overdue || isDue(first, next) ? take(next) : null;
    }

    /** The earliest block, without waiting any longer for what lies before it. */
    Arrival take(long next) {
        Arrival arrival = waiting.remove(0);
        SampleBlock block = arrival.block();
        waitingSamples -= Samples.count(block);
        if (!isDue(block, next)) {
            holes.add(new Hole(next, block.getFirstSample() - block.getLostBefore()));
            if (holes.size() > MOST_HOLES) {
                // Merging errs on the side of keeping a block.
                Hole oldest = holes.remove(0);
                holes.set(0, new Hole(oldest.start(), holes.get(0).end()));
            }
        }
        return arrival;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    boolean holdsLastBlock() {
        return waiting.stream().anyMatch(arrival -> arrival.block().getLast());
    }

    /** Whether the block has samples that were given up as lost. */
    boolean isLate(SampleBlock block) {
        return holes.stream()
                .anyMatch(hole -> block.getFirstSample() < hole.end() && Samples.end(block) > hole.start());
    }

    void save(DataOutput out) throws IOException {
        Arrival.writeAll(waiting, out);
        out.writeByte(holes.size());
        for (Hole hole : holes) {
            out.writeLong(hole.start());
            out.writeLong(hole.end());
        }
    }

    void load(DataInput in) throws IOException {
        Arrival.readAll(in).forEach(this::add);
        for (int left = in.readByte(); left > 0; left--) {
            holes.add(new Hole(in.readLong(), in.readLong()));
        }
    }

    private record Hole(long start, long end) {}
}
