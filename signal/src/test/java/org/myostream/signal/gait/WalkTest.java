package org.myostream.signal.gait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.myostream.signal.analysis.ChannelAnalyser;
import org.myostream.signal.analysis.TestSignals;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.profile.Profiles;

/** Strides last a second. Every muscle is at 0.9 for the first 0.3 s of each, and at 0.1 for the rest. */
class WalkTest {
    private static final Profile GAIT =
            Profiles.withStudy("profiles: {gait: {gait: {max_lead_s: 30}}}").named("gait");
    private static final ChannelSpec ENVELOPE = new ChannelSpec(50, 0, true, Double.NaN, Double.NaN);

    private final List<GaitFinding> found = new ArrayList<>();
    private final Map<String, Deque<Activation>> channels = new TreeMap<>();
    private Walk walk = new Walk(GAIT.gait());

    @Test
    void eachQuietThatFollowsActivityEndsACycle() {
        add(10, "AL", "VM", "ST", "MA");

        playInTime();

        assertThat(starts("unstated")).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0);
        walk.finish(found::add);
        assertThat(leg().timedBy()).containsExactly("AL", "VM", "ST", "MA");
        assertThat(leg().stepsPerMinute()).isEqualTo(120);
        // Over 10-60 % it is at 0.9 for two fifths of the time, a mean of 0.41.
        assertThat(muscle("VM").phases()).containsExactly("high", "medium", "low", "low");
        assertThat(muscle("VM").mean()).hasSize(101).startsWith(0.9).endsWith(0.1, 0.9);
        assertThat(muscle("VM").sd()).containsOnly(0.0);
        assertThat(muscle("VM").quality()).isEqualTo("good");
    }

    @Test
    void spreadsAreThoseOfTheCycles() {
        Map<Double, Double> burstLevels = Map.of(0.0, 0.9, 1.0, 0.9, 2.0, 0.7, 3.2, 0.8, 4.0, 0.8);
        for (String name : List.of("AL", "VM", "ST", "MA")) {
            add(
                    name,
                    ENVELOPE,
                    5,
                    t -> burstLevels.keySet().stream()
                            .filter(start -> t >= start && t < start + 0.29)
                            .map(burstLevels::get)
                            .findFirst()
                            .orElse(0.1));
        }
        playInTime();
        walk.finish(found::add);

        assertThat(starts("unstated")).containsExactly(1.0, 2.0, 3.2);
        assertThat(leg().meanS()).isCloseTo(1, within(1e-12));
        assertThat(leg().sdS()).isCloseTo(0.2, within(1e-12));
        assertThat(muscle("VM").mean().get(5)).isCloseTo(0.8, within(1e-12));
        assertThat(muscle("VM").sd().get(5)).isCloseTo(0.1, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.18, 0.9, 0", "0.2, 0.9, 8", "0.7, 0.58, 0"})
    void aQuietMustLastTwoHundredMillisecondsAndFollowHighActivity(double quietS, double level, int cycles) {
        for (String name : List.of("AL", "VM", "ST", "MA")) {
            add(name, ENVELOPE, 10, t -> t % 1 < 0.999 - quietS ? level : 0.4);
        }
        playInTime();

        assertThat(starts("unstated")).hasSize(cycles);
    }

    @Test
    void anyInterleavingAndAnyRestoringGiveTheSameFindings() throws IOException {
        List<GaitFinding> first = null;
        for (int seed = 0; seed < 6; seed++) {
            found.clear();
            walk = new Walk(GAIT.gait());
            for (String name :
                    List.of("L_AL", "L_VM", "L_ST", "L_MA", "L_SO", "R_VM", "R_ST", "R_MA", "R_RF", "R_TA")) {
                Random noise = new Random(name.hashCode());
                double hole = 5 + noise.nextInt(15);
                add(
                        name,
                        ENVELOPE,
                        20 + noise.nextInt(9),
                        t -> t > hole && t < hole + 1 ? Double.NaN : stride(t * 0.93) + noise.nextDouble() / 10);
            }
            Random random = new Random(seed);
            while (!channels.isEmpty()) {
                String name = List.copyOf(channels.keySet()).get(random.nextInt(channels.size()));
                for (int left = 1 + random.nextInt(8 * seed + 1); left > 0 && channels.containsKey(name); left--) {
                    send(name);
                }
                walk = Walk.restore(new DataInputStream(new ByteArrayInputStream(saved())));
            }
            walk.finish(found::add);
            first = first == null ? List.copyOf(found) : first;

            assertThat(found).containsExactlyInAnyOrderElementsOf(first);
        }
        assertThat(starts("left")).hasSizeGreaterThan(15);
        assertThat(starts("right")).hasSizeGreaterThan(15);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20})
    void aMuscleThatIsMissingOrStopsNeitherStallsTheLegNorGrowsItsState(int secondsSent) throws IOException {
        add(600, "VM", "ST", "MA", "AL");
        for (int second = 0; second < 600; second++) {
            List.of("VM", "ST", "MA").forEach(this::send);
            if (second < secondsSent) {
                send("AL");
            }
            assertThat(saved().length).isLessThan(45_000);
            assertThat(starts("unstated").size()).isGreaterThanOrEqualTo(second - 40);
        }
        walk.finish(found::add);

        assertThat(leg().cycles()).isEqualTo(598);
    }

    @Test
    void aLongGapEndsNoCycleAndCostsNoTime() {
        for (String name : List.of("AL", "VM", "ST", "MA")) {
            float[] x = sampled(ENVELOPE, 4, WalkTest::stride);
            List<Finding> parts = new ArrayList<>();
            ChannelAnalyser analyser = new ChannelAnalyser(GAIT, ENVELOPE);
            analyser.accept(0, x, 0, x.length, parts::add);
            analyser.accept(50_000_000_000L, x, 0, x.length, parts::add);
            analyser.finish(50_000_000_000L + x.length, parts::add);
            channels.put(name, new ArrayDeque<>(TestSignals.only(Activation.class, parts)));
        }
        playInTime();

        assertThat(starts("unstated")).containsExactly(1.0, 2.0, 1e9 + 1, 1e9 + 2);
    }

    @Test
    void faultyEnvelopesAreFlaggedAndNotUsed() {
        add(20, "AL", "VM", "ST");
        add("MA", ENVELOPE, 20, t -> Math.abs(t - 5.5) < 0.01 ? 5.79e9 : stride(t));
        add("stuck", ENVELOPE, 20, t -> 1);
        add("dead", ENVELOPE, 20, t -> 0);
        playInTime();
        walk.finish(found::add);

        assertThat(leg().cycles()).isEqualTo(18);
        assertThat(muscle("MA").cycles()).isEqualTo(17);
        assertThat(muscle("MA").mean().get(50)).isEqualTo(0.1);
        assertThat(muscle("MA").faults()).isEqualTo(new ChannelFaults(0, 0, 1));
        assertThat(muscle("stuck").faults()).isEqualTo(new ChannelFaults(20, 0, 0));
        assertThat(muscle("dead").quality()).isEqualTo("silent");
    }

    @Test
    void rawChannelsOfAnyRateAndSizeAreScaledAndTheirFaultsFlagged() {
        Random random = new Random(1);
        add("VM", ChannelSpec.raw(1000, 50), 20, t -> (t < 10 ? 100 : 70) * stride(t) * random.nextGaussian());
        add("ST", ChannelSpec.raw(1259.26, 50), 20, t -> 5000 * stride(t) * random.nextGaussian());
        add(
                "MA",
                new ChannelSpec(1000, 0, false, -100, 100),
                20,
                t -> Math.max(-100, Math.min(100, 200 * stride(t) * random.nextGaussian())));
        add("AL", ChannelSpec.raw(1000, 0), 20, t -> 5 * random.nextGaussian());
        add("SO", ChannelSpec.raw(500, 0), 20, t -> 512);
        playInTime();
        walk.finish(found::add);

        assertThat(starts("unstated"))
                .hasSize(18)
                .allSatisfy(start -> assertThat(start % 1).isBetween(0.0, 0.06));
        assertThat(Stream.of("VM", "ST", "MA", "AL", "SO")
                        .map(name -> muscle(name).quality()))
                .containsExactly("good", "good", "saturated", "silent", "silent");
    }

    @Test
    void aLegWithTooFewMusclesSaysSo() {
        add(10, "VM", "ST", "biceps");
        playInTime();
        walk.finish(found::add);

        assertThat(leg().problem()).contains("this leg has 2", "gait.muscles");
        assertThat(muscle("VM").mean()).isEmpty();
    }

    private static double stride(double t) {
        return t % 1 < 0.29 ? 0.9 : 0.1;
    }

    private void add(int seconds, String... names) {
        Stream.of(names).forEach(name -> add(name, ENVELOPE, seconds, WalkTest::stride));
    }

    private void add(String name, ChannelSpec spec, int seconds, DoubleUnaryOperator signal) {
        channels.put(
                name,
                new ArrayDeque<>(TestSignals.only(
                        Activation.class, TestSignals.analyse(GAIT, spec, sampled(spec, seconds, signal)))));
    }

    private static float[] sampled(ChannelSpec spec, int seconds, DoubleUnaryOperator signal) {
        float[] x = new float[(int) (seconds * spec.rateHz())];
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) signal.applyAsDouble(i / spec.rateHz() + 1e-6);
        }
        return x;
    }

    private void playInTime() {
        while (!channels.isEmpty()) {
            List.copyOf(channels.keySet()).forEach(this::send);
        }
    }

    private void send(String name) {
        walk.accept(name, channels.get(name).remove(), found::add);
        channels.values().removeIf(Deque::isEmpty);
    }

    private byte[] saved() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        walk.save(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private <T> Stream<T> found(Class<T> type) {
        return found.stream().filter(type::isInstance).map(type::cast);
    }

    private List<Double> starts(String leg) {
        return found(GaitFinding.Cycle.class)
                .filter(cycle -> cycle.leg().equals(leg))
                .map(GaitFinding.Cycle::startS)
                .toList();
    }

    private GaitFinding.LegSummary leg() {
        return found(GaitFinding.LegSummary.class).findFirst().orElseThrow();
    }

    private GaitFinding.MuscleSummary muscle(String name) {
        return found(GaitFinding.MuscleSummary.class)
                .filter(muscle -> muscle.channel().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
