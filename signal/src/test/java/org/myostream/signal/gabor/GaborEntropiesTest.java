package org.myostream.signal.gabor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.myostream.signal.analysis.TestSignals;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.profile.Profiles;
import org.myostream.signal.settings.SettingsException;

/** Expected values: expected_movements.py, with semg_reference.py on NumPy 1.24.2 and SciPy 1.10.1. */
class GaborEntropiesTest {
    /** A tenth of the 1e-3 that is promised. */
    private static final double TOLERANCE_PCT = 0.01;

    @ParameterizedTest
    @CsvSource({
        "9000, 1000, 50, 5.3364, 2374.2921693721564, 45574.606157356386",
        "300, 1000, 0, 5.3364, 1501.9622535882636, 1522.1341162625363",
        "4000, 1259.26, 60, 13.9, 2135.787636472585, 18885.237910049036",
        "3000, 500, 0, 1, 2063.3784817070823, 15885.13269954134"
    })
    void theStreamedEntropiesMatchTheOracle(
            int count, double rateHz, int mainsHz, String gamma, double time, double frequency) {
        Profile profile = Profiles.withStudy("profiles: {ankle-rehab: {gabor: {gamma: " + gamma + "}}}")
                .named("ankle-rehab");

        GaborEntropies found = TestSignals.only(
                        GaborEntropies.class,
                        TestSignals.analyse(
                                profile, ChannelSpec.raw(rateHz, mainsHz), TestSignals.generated(count, rateHz)))
                .get(0);

        assertThat(found.time()).isCloseTo(time, withinPercentage(TOLERANCE_PCT));
        assertThat(found.frequency()).isCloseTo(frequency, withinPercentage(TOLERANCE_PCT));
        assertThat(found.timeNormalised()).isCloseTo(time / (300 * Math.log(count)), withinPercentage(TOLERANCE_PCT));
        assertThat(found.frequencyNormalised())
                .isCloseTo(frequency / (count * Math.log(300)), withinPercentage(TOLERANCE_PCT));
    }

    @Test
    void aPureToneWhoseFarRowsAreAlmostEmptyMatchesToo() {
        double[] tone = IntStream.range(0, 4000)
                .mapToDouble(i -> Math.sin(2 * Math.PI * 125 * i / 1000))
                .toArray();

        GaborEntropies found = GaborEntropies.of(tone, 1000, Gabor.DEFAULT);

        assertThat(found.time()).isCloseTo(1909.6917839319524, withinPercentage(TOLERANCE_PCT));
        assertThat(found.frequency()).isCloseTo(12640.680981375099, withinPercentage(TOLERANCE_PCT));
    }

    @Test
    void twoCopiesFarApartAddLnTwoToEachRowAndDoubleTheColumns() {
        double[] x = new Random(1).doubles(1000, -1, 1).toArray();
        GaborEntropies one = GaborEntropies.of(x, 1000, Gabor.DEFAULT);

        EntropyStream stream = new EntropyStream(FilterBank.shared(Gabor.DEFAULT, 1000));
        stream.add(x, 0, x.length);
        stream.skip(1L << 39);
        stream.add(x, 0, x.length);
        GaborEntropies two = stream.finish();

        assertThat(two.samples()).isEqualTo(2000);
        assertThat(two.time()).isCloseTo(one.time() + 300 * Math.log(2), withinPercentage(1e-4));
        assertThat(two.frequency()).isCloseTo(2 * one.frequency(), withinPercentage(1e-4));
    }

    @Test
    void theStateStaysUnderFortyKilobytes() throws IOException {
        EntropyStream stream = new EntropyStream(FilterBank.shared(Gabor.DEFAULT, 1000));
        for (int block = 0; block < 100; block++) {
            stream.add(new Random(block).doubles(200).toArray(), 0, 200);
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            stream.save(new DataOutputStream(saved));
            assertThat(saved.size()).isLessThan(40_000);
        }
    }

    @Test
    void silenceHasNoEntropy() {
        assertThat(GaborEntropies.of(new double[500], 1000, Gabor.DEFAULT).time())
                .isNaN();
        assertThat(GaborEntropies.of(new double[0], 1000, Gabor.DEFAULT).frequency())
                .isNaN();
    }

    @Test
    void aWaveletTooLongForMemoryIsRefused() {
        assertThatThrownBy(() -> new GaborStage(new Gabor(30, 10, 2000), 1000))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining("gabor.gamma");
    }
}
