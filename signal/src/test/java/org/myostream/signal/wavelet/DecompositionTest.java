package org.myostream.signal.wavelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.myostream.signal.analysis.ChannelAnalyser;
import org.myostream.signal.analysis.TestSignals;
import org.myostream.signal.feature.TimeFeatures;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.gabor.Gabor;
import org.myostream.signal.gabor.GaborEntropies;
import org.myostream.signal.gabor.Tones;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.profile.Profiles;
import org.myostream.testkit.Needs;

class DecompositionTest {
    @ParameterizedTest
    @ValueSource(ints = {1001, 10})
    void everyWaveletMatchesPyWavelets(int count) throws Exception {
        Random random = new Random(count);
        double[] x = Tones.sampled(count, 1000, t -> random.nextGaussian() * (t > 0.4 && t < 0.5 ? 20 : 1));
        Map<String, double[]> peer = pyWavelets(x);
        Offset<Double> close = within(1e-9);

        assertThat(MotherWavelet.names()).hasSize(22).contains("haar", "db2", "db10", "sym2", "sym8", "coif1", "coif5");
        for (String name : MotherWavelet.names()) {
            Decomposition bands = Decomposition.of(x, MotherWavelet.named(name), 7);
            assertThat(bands.approximation()).as(name).containsExactly(peer.get(name + "/a"), close);
            for (int level = 1; level <= 7; level++) {
                assertThat(bands.detail(level)).as(name).containsExactly(peer.get(name + "/d" + level), close);
            }
            assertThat(bands.signal()).as(name).containsExactly(x, within(1e-8));
            assertThat(bands.thresholded(Shrinkage.SOFT).signal())
                    .as(name)
                    .containsExactly(peer.get(name + "/soft"), close);
            assertThat(bands.thresholded(Shrinkage.HARD).signal())
                    .as(name)
                    .containsExactly(peer.get(name + "/hard"), close);
            assertThat(bands.withoutDetail(1).signal()).as(name).containsExactly(peer.get(name + "/without-d1"), close);
        }
    }

    @Test
    void droppingTheFirstThreeDetailsRemovesTheHighestTone() {
        double[] x = Tones.threeInTurn();

        double[] y = Decomposition.of(x, MotherWavelet.named("db8"), 7)
                .withoutDetail(1)
                .withoutDetail(2)
                .withoutDetail(3)
                .signal();

        assertThat(Arrays.copyOfRange(y, 880, 1120)).containsExactly(new double[240], within(0.01));
        // The kinks between the tones hold high frequencies too, so the other tones are compared away from them.
        for (int from : new int[] {80, 480}) {
            assertThat(Arrays.copyOfRange(y, from, from + 240))
                    .containsExactly(Arrays.copyOfRange(x, from, from + 240), within(0.01));
        }
    }

    @Test
    void stepsAreBestDenoisedByHaarsWavelet() {
        Random random = new Random(1);
        double[] x = Tones.sampled(2048, 1, t -> 10 * ((int) t / 128 % 3) + 0.1 * random.nextGaussian());

        List<Denoising.Score> scores = Denoising.compare(x, 7, Shrinkage.SOFT);

        double meanSquare =
                Arrays.stream(x).map(value -> value * value).average().orElseThrow();
        assertThat(scores).hasSize(22).isSortedAccordingTo(Comparator.comparingDouble(Denoising.Score::mse));
        assertThat(scores.get(0).denoising().wavelet().name()).isEqualTo("haar");
        assertThat(scores.get(0).mse()).isCloseTo(0.01, withinPercentage(10));
        assertThat(scores.get(0).snrDb())
                .isCloseTo(10 * Math.log10(meanSquare / scores.get(0).mse()), within(1e-9));
    }

    @Test
    void theJobDenoisesOnlyWhenAskedAndThenInFixedBlocks() throws IOException {
        ChannelSpec spec = ChannelSpec.raw(1000, 0);
        float[] x = TestSignals.generated(10_000, 1000);
        Profile denoised = Profiles.withStudy(
                        "profiles: {ankle-rehab: {conditioning: {enabled: false}, denoise: {wavelet: db4, threshold: hard}}}")
                .named("ankle-rehab");
        Denoising denoising = new Denoising(MotherWavelet.named("db4"), 7, Shrinkage.HARD);
        double[] expected = Stream.of(IntStream.range(0, 8192), IntStream.range(8192, x.length))
                .flatMapToDouble(block -> Arrays.stream(
                        denoising.apply(block.mapToDouble(i -> x[i]).toArray())))
                .toArray();

        List<Finding> found = new ArrayList<>();
        ChannelAnalyser analyser = new ChannelAnalyser(denoised, spec);
        for (int at = 0; at < x.length; at += 500) {
            analyser.accept(at, x, at, at + 500, found::add);
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            analyser.save(new DataOutputStream(saved));
            analyser = ChannelAnalyser.restore(
                    denoised, spec, new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        }
        analyser.finish(x.length, found::add);

        assertThat(Profiles.builtIn().named("ankle-rehab").denoising()).isEmpty();
        assertThat(TestSignals.only(GaborEntropies.class, found))
                .containsExactly(GaborEntropies.of(expected, 1000, Gabor.DEFAULT));
        assertThat(TestSignals.only(DenoisedFeatures.class, found).get(0).time().wl())
                .isCloseTo(TimeFeatures.of(expected, denoised.thresholds()).wl(), withinPercentage(1e-9));
    }

    private static Map<String, double[]> pyWavelets(double[] x) throws Exception {
        List<String> command = new ArrayList<>(List.of(Needs.python("pywt").toString(), "src/test/python/dwt_peer.py"));
        command.addAll(MotherWavelet.names());
        Process python = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (Writer in = python.outputWriter()) {
            in.write(Arrays.stream(x).mapToObj(String::valueOf).collect(Collectors.joining("\n")));
        }
        Map<String, double[]> results = python.inputReader()
                .lines()
                .map(line -> line.split(" "))
                .collect(Collectors.toMap(
                        words -> words[0],
                        words -> Stream.of(words)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
        assertThat(python.waitFor()).isZero();
        return results;
    }
}
