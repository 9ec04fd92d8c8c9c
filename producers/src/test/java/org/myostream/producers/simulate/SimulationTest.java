package org.myostream.producers.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.myostream.producers.Received;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.BlockRules;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

class SimulationTest {
    @ParameterizedTest
    @EnumSource
    void playsEveryChannelWholeAndClosesIt(Scenario scenario) throws IOException {
        Simulation simulation = Simulation.of(scenario).seconds(1.23).blockLength(Duration.ofMillis(370));
        if (scenario.namesSessions()) {
            simulation.repeats(2);
        }
        Received received = new Received();
        simulation.play(received);

        assertThat(received.blocks())
                .allSatisfy(block -> assertThat(BlockRules.fault(block)).isEmpty());
        for (SimulatedSession session : simulation.sessions()) {
            for (String muscle : session.muscles()) {
                List<SampleBlock> blocks = received.blocks().stream()
                        .filter(block ->
                                ChannelKey.of(block).equals(session.key().channel(muscle)))
                        .toList();
                float[] expected = session.samples(muscle);
                assertThat(Received.samples(blocks))
                        .isEqualTo(IntStream.range(0, expected.length)
                                .mapToObj(i -> expected[i])
                                .toList());
                assertThat(blocks).filteredOn(SampleBlock::getLast).containsExactly(blocks.get(blocks.size() - 1));
            }
        }
    }

    @Test
    void aSubjectsSamplesDependOnTheSeedButNotOnWhoElseIsSimulatedOrTheSessionsName() {
        float[] alone = first(Simulation.of(Scenario.STEADY).seconds(1));

        assertThat(first(Simulation.of(Scenario.STEADY)
                        .seconds(1)
                        .subjectsPerSite(5)
                        .session("x")))
                .isEqualTo(alone);
        assertThat(first(Simulation.of(Scenario.STEADY).seconds(1).seed(2))).isNotEqualTo(alone);
    }

    @Test
    void interleavesSubjectsInTime() throws IOException {
        Received received = new Received();
        Simulation.of(Scenario.CLINIC)
                .sites(List.of("a", "b"))
                .subjectsPerSite(2)
                .seconds(3)
                .play(received);

        assertThat(received.blocks()).extracting(Samples::end).isSorted();
        assertThat(received.blocks().subList(0, 4))
                .extracting(block -> block.getSite() + "/" + block.getSubject())
                .containsExactly("a/s01", "a/s02", "b/s03", "b/s04");
    }

    @Test
    void neverRunsAheadOfItsPace() throws IOException {
        long began = System.nanoTime();
        Simulation.of(Scenario.STEADY).seconds(3).speed(10).play(block -> {});

        assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThanOrEqualTo(Duration.ofMillis(300));
    }

    @Test
    void streamsAMonthAndStopsWhenInterrupted() {
        Simulation month = Simulation.of(Scenario.STEADY).seconds(30 * 86_400);

        assertThatThrownBy(() -> month.play(block -> Thread.currentThread().interrupt()))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void theSubjectsSaidToTireLoseAQuarterToAThirdOfTheirMedianFrequencyAndGrowLouder() {
        List<SimulatedSession> sessions =
                Simulation.of(Scenario.CLINIC).subjectsPerSite(4).sessions();

        assertThat(sessions).extracting(SimulatedSession::tires).containsExactly(true, false, true, false);
        for (SimulatedSession session : sessions) {
            float[] samples = session.samples(session.muscles().get(0));
            float[] early = Arrays.copyOfRange(samples, 3_000, 12_000);
            float[] late = Arrays.copyOfRange(samples, 69_000, 78_000);
            assertThat(medianHz(early)).isBetween(65.0, 100.0);
            assertThat(medianHz(late) / medianHz(early)).isCloseTo(session.tires() ? 0.7 : 1, within(0.09));
            assertThat(rms(late) / rms(early)).isCloseTo(session.tires() ? 1.4 : 1, within(0.15));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {250, 1259.26, 10_000})
    void shapedNoiseHasVarianceOneAtAnyRateAndCompression(double rateHz) {
        for (double scale : new double[] {0.6, 1.2}) {
            ShapedNoise noise = new ShapedNoise(new Dice(3), rateHz);
            noise.tune(scale);
            float[] samples = new float[(int) (60 * rateHz)];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) noise.next();
            }
            assertThat(rms(samples)).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void aForceStepDoublesTheAmplitudeAndLeavesTheSpectrum() {
        float[] samples = first(Simulation.of(Scenario.FORCE_STEP));
        float[] before = Arrays.copyOfRange(samples, 25_000, 39_000);
        float[] after = Arrays.copyOfRange(samples, 41_000, 55_000);

        assertThat(rms(Arrays.copyOf(samples, 1_900))).isLessThan(rms(before) / 20);
        assertThat(rms(after) / rms(before)).isCloseTo(2, within(0.15));
        assertThat(medianHz(after) / medianHz(before)).isCloseTo(1, within(0.08));
    }

    @Test
    void aLooseElectrodeLeavesHum() {
        float[] samples = first(Simulation.of(Scenario.ELECTRODE_OFF).mainsHz(60));

        assertThat(medianHz(Arrays.copyOfRange(samples, 45_000, 47_000))).isCloseTo(60, within(2.0));
    }

    /** The figures are those that define the threshold screen's test signal. The hum of 40 mV adds in power. */
    @ParameterizedTest
    @CsvSource({"THRESHOLD_HEALTHY,30,90.8,182", "THRESHOLD_HEALTHY,90,73,292", "THRESHOLD_INJURED,50,80,90"})
    void theSlidingTonePassesThroughItsDefiningPoints(Scenario scenario, int second, double hz, double mv) {
        float[] around = Arrays.copyOfRange(first(Simulation.of(scenario)), second * 1000 - 500, second * 1000 + 500);

        assertThat(power(around, hz)).isGreaterThan(Math.max(power(around, hz - 0.5), power(around, hz + 0.5)));
        assertThat(rms(around) / 1000).isCloseTo(Math.hypot(mv, 40), within(2.0));
    }

    @ParameterizedTest
    @CsvSource({"THRESHOLD_HEALTHY,108,114", "THRESHOLD_INJURED,98,101"})
    void theSlidingToneCollapses(Scenario scenario, int before, int after) {
        float[] samples = first(Simulation.of(scenario));

        assertThat(rms(Arrays.copyOfRange(samples, after * 1000, after * 1000 + 1000)))
                .isLessThan(0.45 * rms(Arrays.copyOfRange(samples, before * 1000, before * 1000 + 1000)));
    }

    @Test
    void theKneeExtensorIsQuietBeforeEachTouchdownAndWorksAfterIt() {
        SimulatedSession walk =
                Simulation.of(Scenario.GAIT).seconds(20).sessions().get(0);
        float[] vastus = walk.samples("vastus_medialis");

        assertThat(walk.onsetsSeconds()).hasSizeBetween(16, 19).allSatisfy(seconds -> {
            int at = (int) (seconds * 1000);
            assertThat(rms(Arrays.copyOfRange(vastus, at + 30, at + 160)))
                    .isGreaterThan(5 * rms(Arrays.copyOfRange(vastus, at - 350, at - 60)));
        });
    }

    @Test
    void namesEachGraspTrial() {
        List<SimulatedSession> trials = Simulation.of(Scenario.GRASP).sessions();

        assertThat(trials)
                .extracting(trial -> trial.key().session())
                .hasSize(180)
                .startsWith("cyl-01")
                .endsWith("lat-30");
        assertThat(trials.get(0).sampleCount()).isEqualTo(3000);
        assertThat(trials.get(0).muscles()).hasSize(2);
    }

    @Test
    void theAnkleGrowsStrongerWeekByWeekUpToToday() throws IOException {
        Instant today = Instant.parse("2026-03-15T00:00:00Z");
        Simulation rehab = Simulation.of(Scenario.ANKLE_REHAB).seconds(14).start(today);
        Received received = new Received();
        rehab.play(received);

        assertThat(rehab.sessions())
                .filteredOn(session -> !session.key().session().contains("mvic"))
                .hasSize(3)
                .extracting(week -> rms(week.samples("tibialis_anterior")))
                .isSorted();
        assertThat(received.blocks().stream()
                        .map(block -> block.getSession() + " "
                                + block.getSessionStart().toString().substring(5, 10))
                        .distinct())
                .containsExactly(
                        "week-1-mvic-1 03-01",
                        "week-1-mvic-2 03-01",
                        "week-1 03-01",
                        "week-2-mvic-1 03-08",
                        "week-2-mvic-2 03-08",
                        "week-2 03-08",
                        "week-3-mvic-1 03-15",
                        "week-3-mvic-2 03-15",
                        "week-3 03-15");
    }

    @Test
    void refusesImpossibleSettings() {
        Simulation steady = Simulation.of(Scenario.STEADY);

        assertThatThrownBy(() -> steady.seconds(Double.NaN)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> steady.speed(0)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> steady.sites(List.of("a", "a"))).hasMessageContaining("each once");
        assertThatThrownBy(() -> steady.repeats(2)).hasMessageContaining("cannot be repeated");
    }

    private static float[] first(Simulation simulation) {
        SimulatedSession session = simulation.sessions().get(0);
        return session.samples(session.muscles().get(0));
    }

    private static double rms(float[] samples) {
        return Math.sqrt(IntStream.range(0, samples.length)
                        .mapToDouble(i -> samples[i] * samples[i])
                        .sum()
                / samples.length);
    }

    /** Over 20-448 Hz, from the mean periodogram of 500 ms pieces at 1 kHz. */
    private static double medianHz(float[] samples) {
        double[] cumulative = new double[215];
        for (int from = 0; from + 500 <= samples.length; from += 500) {
            float[] piece = Arrays.copyOfRange(samples, from, from + 500);
            Arrays.setAll(cumulative, bin -> cumulative[bin] + power(piece, 20 + 2 * bin));
        }
        Arrays.parallelPrefix(cumulative, Double::sum);
        return 20 + 2 * (-Arrays.binarySearch(cumulative, cumulative[214] / 2) - 1);
    }

    /** Goertzel's recurrence, at 1 kHz. */
    private static double power(float[] samples, double hz) {
        double c = 2 * Math.cos(2 * Math.PI * hz / 1000);
        double last = 0;
        double before = 0;
        for (float sample : samples) {
            double next = sample + c * last - before;
            before = last;
            last = next;
        }
        return last * last + before * before - c * last * before;
    }
}
