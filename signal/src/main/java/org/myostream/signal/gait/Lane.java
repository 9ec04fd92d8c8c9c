package org.myostream.signal.gait;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** One channel of a leg: the part of its envelope that is still needed, and its profile over the cycles so far. */
final class Lane {
    private static final int[] PHASE_EDGES_PCT = {0, 10, 60, 90, 100};

    final String channel;
    final String muscle;

    /** By first tick. A gap takes no room. */
    private final TreeMap<Long, Activation> held = new TreeMap<>();

    private final Spread[] profile = new Spread[101];
    private long heldTicks;
    private long end;
    private boolean closed;
    private ChannelFaults faults = ChannelFaults.NONE;

    /** The start of the latest cycle that the profile has dealt with. */
    private long profiledStart = -1;

    Lane(String channel) {
        this.channel = channel;
        muscle = MuscleName.of(channel).muscle();
        Arrays.setAll(profile, pct -> new Spread());
    }

    void add(Activation part) {
        hold(part);
        end = part.end();
        closed = part.last();
        faults = part.faults();
    }

    private void hold(Activation part) {
        if (part.end() > part.start()) {
            held.put(part.start(), part);
            heldTicks += part.end() - part.start();
        }
    }

    long end() {
        return end;
    }

    boolean closed() {
        return closed;
    }

    /** Nothing more will come for the ticks before this. */
    long knownUntil() {
        return closed ? Long.MAX_VALUE : end;
    }

    double level(long tick) {
        Map.Entry<Long, Activation> part = held.floorEntry(tick);
        return part == null || tick >= part.getValue().end()
                ? Double.NaN
                : part.getValue().level(tick);
    }

    /** The first tick from {@code tick} on that is held, or the greatest long. */
    long nextHeld(long tick) {
        Map.Entry<Long, Activation> part = held.floorEntry(tick);
        if (part != null && tick < part.getValue().end()) {
            return tick;
        }
        return Objects.requireNonNullElse(held.higherKey(tick), Long.MAX_VALUE);
    }

    /** The tick after which just {@code most} ticks are held, or 0 if no more than that are. */
    long overflowUntil(long most) {
        long excess = heldTicks - most;
        for (Activation part : held.values()) {
            if (excess <= part.end() - part.start()) {
                return excess > 0 ? part.start() + excess : 0;
            }
            excess -= part.end() - part.start();
        }
        return 0;
    }

    /** Adds the cycles that the envelope now covers, and forgets what no cycle from {@code earliestStart} on needs. */
    void profile(Collection<Span> cycles, long earliestStart) {
        long needed = earliestStart;
        for (Span cycle : cycles) {
            if (cycle.end() >= knownUntil()) {
                needed = cycle.start();
                break;
            }
            if (cycle.start() > profiledStart) {
                addToProfile(cycle);
                profiledStart = cycle.start();
            }
        }
        while (!held.isEmpty() && held.firstEntry().getValue().end() <= needed) {
            Activation part = held.pollFirstEntry().getValue();
            heldTicks -= part.end() - part.start();
        }
    }

    private void addToProfile(Span cycle) {
        double[] levels = new double[(int) (cycle.end() - cycle.start()) + 1];
        Arrays.setAll(levels, i -> level(cycle.start() + i));
        if (Arrays.stream(levels).anyMatch(Double::isNaN)) {
            return;
        }
        for (int pct = 0; pct < profile.length; pct++) {
            double place = pct * (levels.length - 1) / 100.0;
            int before = Math.min((int) place, levels.length - 2);
            profile[pct].add(levels[before] + (place - before) * (levels[before + 1] - levels[before]));
        }
    }

    GaitFinding.MuscleSummary summary(String leg, GaitSettings settings) {
        List<Spread> points = profile[0].count() == 0 ? List.of() : List.of(profile);
        List<Double> mean = points.stream().map(Spread::mean).toList();
        List<String> phases = new ArrayList<>();
        for (int k = 1; k < PHASE_EDGES_PCT.length && !mean.isEmpty(); k++) {
            double area = 0;
            for (int pct = PHASE_EDGES_PCT[k - 1]; pct < PHASE_EDGES_PCT[k]; pct++) {
                area += (mean.get(pct) + mean.get(pct + 1)) / 2;
            }
            double level = area / (PHASE_EDGES_PCT[k] - PHASE_EDGES_PCT[k - 1]);
            phases.add(level >= settings.high() ? "high" : level <= settings.low() ? "low" : "medium");
        }
        List<Double> sd = points.stream().map(Spread::sd).toList();
        return new GaitFinding.MuscleSummary(leg, channel, profile[0].count(), mean, sd, phases, faults, closed);
    }

    void save(DataOutput out) throws IOException {
        out.writeUTF(channel);
        out.writeInt(held.size());
        for (Activation part : held.values()) {
            part.write(out);
        }
        for (Spread point : profile) {
            point.save(out);
        }
        out.writeLong(end);
        out.writeBoolean(closed);
        faults.write(out);
        out.writeLong(profiledStart);
    }

    static Lane restore(DataInput in) throws IOException {
        Lane lane = new Lane(in.readUTF());
        for (int left = in.readInt(); left > 0; left--) {
            lane.hold(Activation.read(in));
        }
        for (Spread point : lane.profile) {
            point.load(in);
        }
        lane.end = in.readLong();
        lane.closed = in.readBoolean();
        lane.faults = ChannelFaults.read(in);
        lane.profiledStart = in.readLong();
        return lane;
    }
}
