package org.myostream.signal.gait;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the channels of one leg by tick. A tick is judged once every timing muscle has passed it, or once some channel
 * holds more than the greatest lead beyond it. Until a channel is that far ahead, a muscle that has not appeared may
 * still do so, and no substitute takes its place.
 */
final class Leg {
    /** Cycles are kept for channels that lag. Nobody takes more than three a second. */
    private static final int MOST_CYCLES_PER_SECOND = 3;

    private final String name;
    private final GaitSettings settings;
    private final List<String> wanted;
    private final List<String> candidates;
    private final SortedMap<String, Lane> lanes = new TreeMap<>();
    private final CycleDetector detector;
    private final Deque<Span> cycles = new ArrayDeque<>();
    private final Spread cycleTicks = new Spread();
    private long nextTick;
    private boolean waitsForAbsent = true;

    Leg(String name, GaitSettings settings) {
        this.name = name;
        this.settings = settings;
        wanted = MuscleName.muscles(settings.muscles());
        candidates = MuscleName.muscles(Stream.concat(settings.muscles().stream(), settings.substitutes().stream())
                .toList());
        detector = new CycleDetector(settings);
    }

    void accept(String channel, Activation part, Consumer<GaitFinding> out) {
        Lane lane = lanes.computeIfAbsent(channel, Lane::new);
        lane.add(part);
        // A lane also holds the cycle under way, which is no lead.
        long forced = lane.overflowUntil(Ticks.of(settings.maxLeadS() + settings.longestCycleS() + 1));
        waitsForAbsent &= forced == 0;
        List<Lane> timing = timing();
        boolean allPresent =
                timing.stream().map(present -> present.muscle).toList().equals(wanted);
        long known = timing.stream().mapToLong(Lane::knownUntil).min().orElse(0);
        advance(Math.max(forced, allPresent || !waitsForAbsent ? known : 0), timing, out);
    }

    void finish(Consumer<GaitFinding> out) {
        List<Lane> timing = timing();
        advance(Long.MAX_VALUE, timing, out);
        out.accept(new GaitFinding.LegSummary(
                name,
                timing.stream().map(lane -> lane.channel).toList(),
                cycleTicks.count(),
                Ticks.seconds(cycleTicks.mean()),
                Ticks.seconds(cycleTicks.sd()),
                problem(timing.size())));
        lanes.values().forEach(lane -> out.accept(lane.summary(name, settings)));
    }

    Collection<Lane> lanes() {
        return lanes.values();
    }

    private @Nullable String problem(int timingMuscles) {
        if (cycleTicks.count() > 0) {
            return null;
        }
        if (timingMuscles < settings.fewestMuscles()) {
            return "Cycles need " + settings.fewestMuscles() + " of " + String.join(", ", settings.muscles())
                    + " or their substitutes, and this leg has " + timingMuscles
                    + ". Rename the channels, or list them under gait.muscles in a profile.";
        }
        return "The muscles never went from activity through quiet and back twice within " + settings.longestCycleS()
                + " s. Check that the subject walked, and the quality in gait_muscles.";
    }

    private List<Lane> timing() {
        return candidates.stream()
                .flatMap(muscle ->
                        lanes.values().stream().filter(lane -> lane.muscle.equals(muscle)).findFirst().stream())
                .limit(wanted.size())
                .toList();
    }

    private void advance(long until, List<Lane> timing, Consumer<GaitFinding> out) {
        long end = Math.min(
                until, lanes.values().stream().mapToLong(Lane::end).max().orElse(0));
        double[] levels = new double[timing.size()];
        while (nextTick < end) {
            long following = end;
            for (int i = 0; i < levels.length; i++) {
                levels[i] = timing.get(i).level(nextTick);
                following = Math.min(following, timing.get(i).nextHeld(nextTick));
            }
            Span cycle = detector.step(nextTick, levels);
            if (cycle != null) {
                cycles.add(cycle);
                cycleTicks.add((double) (cycle.end() - cycle.start()));
                out.accept(new GaitFinding.Cycle(
                        name, cycleTicks.count(), Ticks.seconds((double) cycle.start()), Ticks.seconds((double)
                                cycle.end())));
            }
            // One tick without any muscle resets the detector, so the rest of a gap can be leapt.
            nextTick = Math.max(nextTick + 1, following);
        }
        lanes.values().forEach(lane -> lane.profile(cycles, detector.earliestStart(nextTick)));
        while (cycles.size() > MOST_CYCLES_PER_SECOND * settings.maxLeadS()) {
            cycles.removeFirst();
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(lanes.size());
        for (Lane lane : lanes.values()) {
            lane.save(out);
        }
        detector.save(out);
        out.writeInt(cycles.size());
        for (Span cycle : cycles) {
            out.writeLong(cycle.start());
            out.writeLong(cycle.end());
        }
        cycleTicks.save(out);
        out.writeLong(nextTick);
        out.writeBoolean(waitsForAbsent);
    }

    void load(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Lane lane = Lane.restore(in);
            lanes.put(lane.channel, lane);
        }
        detector.load(in);
        for (int left = in.readInt(); left > 0; left--) {
            cycles.add(new Span(in.readLong(), in.readLong()));
        }
        cycleTicks.load(in);
        nextTick = in.readLong();
        waitsForAbsent = in.readBoolean();
    }
}
