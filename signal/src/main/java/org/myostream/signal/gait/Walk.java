package org.myostream.signal.gait;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The legs of one session. Its findings are the same bits however the channels' parts interleave, provided that each
 * channel's come in order and none leads by more than {@link GaitSettings#maxLeadS}. Past that, a late muscle counts as
 * missing, so the state is bounded. Not thread-safe.
 */
public final class Walk {
    private final GaitSettings settings;
    private final SortedMap<String, Leg> legs = new TreeMap<>();

    public Walk(GaitSettings settings) {
        this.settings = settings;
    }

    public void accept(String channel, Activation part, Consumer<GaitFinding> out) {
        leg(MuscleName.of(channel).leg()).accept(channel, part, out);
    }

    /** Whether every channel seen so far has closed. */
    public boolean allClosed() {
        return lanes().allMatch(Lane::closed);
    }

    /** Whether a channel has closed that no other has passed, so that any still open have fallen behind. */
    public boolean leaderClosed() {
        long furthest = lanes().mapToLong(Lane::end).max().orElse(0);
        return lanes().anyMatch(lane -> lane.closed() && lane.end() == furthest);
    }

    /** Stops waiting for any muscle, and gives the remaining cycles and the summaries. */
    public void finish(Consumer<GaitFinding> out) {
        legs.values().forEach(leg -> leg.finish(out));
    }

    private Leg leg(String name) {
        return legs.computeIfAbsent(name, added -> new Leg(name, settings));
    }

    private Stream<Lane> lanes() {
        return legs.values().stream().flatMap(leg -> leg.lanes().stream());
    }

    /** Writes the state and the settings, in a layout that the caller gives a version to. */
    public void save(DataOutput out) throws IOException {
        settings.save(out);
        out.writeByte(legs.size());
        for (Map.Entry<String, Leg> leg : legs.entrySet()) {
            out.writeUTF(leg.getKey());
            leg.getValue().save(out);
        }
    }

    public static Walk restore(DataInput in) throws IOException {
        Walk walk = new Walk(GaitSettings.restore(in));
        for (int left = in.readByte(); left > 0; left--) {
            walk.leg(in.readUTF()).load(in);
        }
        return walk;
    }
}
