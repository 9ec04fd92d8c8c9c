package org.myostream.job.channel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

/**
 * Follows a recording that is sent again from its start, and compares it with the {@link Ledger}. Blocks are held
 * until a mark vouches for them, so that if the recording turns out to differ, none of the difference is lost.
 */
final class Resend {
    /** What the blocks so far show. */
    enum Verdict {
        SAME_SO_FAR,
        /** Everything in the ledger has been matched. */
        CAUGHT_UP,
        DIFFERENT
    }

    private static final int MOST_HELD_SAMPLES = 1 << 22;

    private final Instant sessionStart;
    private final List<Arrival> held = new ArrayList<>();
    private int heldSamples;
    private long position;
    private long digest;
    private boolean different;

    Resend(Instant sessionStart) {
        this.sessionStart = sessionStart;
    }

    /** Whether this block is the next of this recording. Once the recording differs, all its blocks are. */
    boolean continuesWith(SampleBlock block) {
        return block.getSessionStart().equals(sessionStart)
                && (different || block.getFirstSample() - block.getLostBefore() == position);
    }

    Verdict compare(Arrival arrival, Ledger ledger) {
        SampleBlock block = arrival.block();
        different = different || !matches(block, ledger) || heldSamples > MOST_HELD_SAMPLES;
        if (!different && position >= ledger.end()) {
            return Verdict.CAUGHT_UP;
        }
        held.add(arrival);
        heldSamples += Samples.count(block) + 1;
        different |= block.getLast();
        return different ? Verdict.DIFFERENT : Verdict.SAME_SO_FAR;
    }

    /** Gives up the blocks that no mark has vouched for. */
    List<Arrival> release() {
        List<Arrival> released = List.copyOf(held);
        held.clear();
        heldSamples = 0;
        return released;
    }

    boolean holdsBlocks() {
        return !held.isEmpty();
    }

    private boolean matches(SampleBlock block, Ledger ledger) {
        float[] samples = Samples.unpack(block);
        long first = block.getFirstSample();
        long end = Samples.end(block);
        while (position < Math.min(end, ledger.end())) {
            long check = ledger.nextCheck(position);
            long from = Math.max(position, first);
            position = Math.min(check, end);
            if (position > from) {
                digest += Digest.of(from, samples, (int) (from - first), (int) (position - first));
            }
            if (position == check) {
                if (digest != ledger.digestBefore(check)) {
                    return false;
                }
                release();
            }
        }
        return true;
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(sessionStart.toEpochMilli());
        out.writeLong(position);
        out.writeLong(digest);
        out.writeBoolean(different);
        out.writeInt(heldSamples);
        Arrival.writeAll(held, out);
    }

    static Resend restore(DataInput in) throws IOException {
        Resend resend = new Resend(Instant.ofEpochMilli(in.readLong()));
        resend.position = in.readLong();
        resend.digest = in.readLong();
        resend.different = in.readBoolean();
        resend.heldSamples = in.readInt();
        resend.held.addAll(Arrival.readAll(in));
        return resend;
    }
}
