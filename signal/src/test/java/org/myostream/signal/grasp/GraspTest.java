package org.myostream.signal.grasp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.myostream.signal.analysis.TestSignals;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.gabor.Tones;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.profile.Profiles;

/** Expected values not worked out here: expected_movements.py, on NumPy 1.24.2 and SciPy 1.10.1. */
class GraspTest {
    private static final Profile GRASP = Profiles.builtIn().named("grasp");
    private static final TrialSetup SETUP = TrialSetup.of(500, "uV", 3000, GRASP.description());

    @Test
    void aSineGivesWhatWasMeasuredOnHardware() {
        float[] microvolts = new float[1000];
        for (int i = 0; i < microvolts.length; i++) {
            microvolts[i] = (float) (2.39e6 * Tones.sine(2, i / 500.0));
        }
        Profile unfiltered = Profiles.withStudy("profiles: {grasp: {conditioning: {enabled: false}}}")
                .named("grasp");

        List<Double> features = TestSignals.only(
                        TrialPart.class, TestSignals.analyse(unfiltered, ChannelSpec.raw(500, 0), microvolts))
                .get(1)
                .features();

        assertThat(features.get(at("mav")) / 1e6).isCloseTo(1.53, within(0.01));
        assertThat(features.get(at("variance")) / 1e12).isCloseTo(2.86, within(0.005));
        assertThat(features.get(at("kurtosis"))).isCloseTo(1.50, within(0.005));
        assertThat(features.get(at("energy")) / 1e12).isCloseTo(2858, withinPercentage(0.1));
        assertThat(features.get(at("wamp"))).isZero();
    }

    @Test
    void intervalFftAndModeFeaturesMatchSciPy() {
        float[] generated = TestSignals.generated(3000, 500);

        double[] features = TrialFeatures.of(
                IntStream.range(0, 3000).mapToDouble(i -> generated[i] - 2000.0).toArray(), GRASP.thresholds());

        Map.of(
                        "interval_energy_1", 25077167.41378702,
                        "interval_energy_3", 8845010.38506775,
                        "interval_energy_5", 1472557.91912933,
                        "fft_rms", 144.64211767205714,
                        "fft_wl", 107671.53617570594,
                        "imf_rms", 74.90257294041233,
                        "imf_wl", 246625.23980469213)
                .forEach((name, expected) ->
                        assertThat(features[at(name)]).as(name).isCloseTo(expected, withinPercentage(1e-5)));
    }

    @Test
    void featuresDoNotDependOnWhetherHumWasNoticedInATrial() {
        float[] x = TestSignals.generated(500, 500);

        assertThat(TestSignals.only(TrialPart.class, TestSignals.analyse(GRASP, ChannelSpec.raw(500, 50), x)))
                .isEqualTo(TestSignals.only(TrialPart.class, TestSignals.analyse(GRASP, ChannelSpec.raw(500, 0), x)));
    }

    @Test
    void theFirstModeOfTwoTonesIsTheFasterOne() {
        double[] mode = IntrinsicMode.first(Tones.sampled(1000, 1000, t -> Tones.sine(50, t) + 2 * Tones.sine(4, t)));

        assertThat(Arrays.copyOfRange(mode, 100, 900))
                .containsExactly(
                        Arrays.copyOfRange(Tones.sampled(1000, 1000, t -> Tones.sine(50, t)), 100, 900), within(0.03));
    }

    @Test
    void aTrialThatNeverEndsIsKeptOnlyUpToTheLimit() throws IOException {
        TrialStage stage = new TrialStage(new GraspSettings(true, 2), GRASP.thresholds(), 500);
        for (int second = 0; second < 100; second++) {
            stage.onSamples(500L * second, new double[500], 0, 500, part -> {});
        }
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        stage.save(new DataOutputStream(saved));

        assertThat(saved.size()).isEqualTo(Long.BYTES + 1000 * Float.BYTES);
    }

    @Test
    void thePosteriorIsThatOfGaussiansWithOneShrunkCovariance() {
        double[][][] classes = {{{1, 2}, {2, 3.5}, {3, 3}}, {{3, 1}, {4, 2.5}, {6, 3}}, {{0, 4}, {1, 6}, {2, 5.5}}};

        Discriminant.Choice choice = Discriminant.fit(classes, 0.1).choose(new double[] {2.5, 2.4});

        assertThat(choice.index()).isZero();
        assertThat(choice.probability()).isCloseTo(0.899399532, within(1e-9));
    }

    @Test
    void heldOutTrialsHaveNoPartInTheModelOrTheRanking() {
        SortedMap<String, List<Trial>> trials = trials();
        Training honest = new Training(trials, 4);
        SortedMap<String, List<Trial>> swapped = trials();
        for (int i = 8; i < 12; i++) {
            swapped.get("no")
                    .set(i, swapped.get("true: 'tip'").set(i, swapped.get("no").get(i)));
        }
        Training mislabelled = new Training(swapped, 4);

        assertThat(mislabelled.fit().discriminant).isEqualTo(honest.fit().discriminant);
        assertThat(mislabelled.rank()).isEqualTo(honest.rank());
        assertThat(honest.fit().heldOut().counts()).isEqualTo(List.of(List.of(4, 0), List.of(0, 4)));
        assertThat(mislabelled.fit().heldOut().counts()).isEqualTo(List.of(List.of(0, 4), List.of(4, 0)));
        assertThat(honest.fit().crossValidated().trials()).isEqualTo(16);
    }

    @Test
    void aCopyOfTheBestFeatureRanksBelowAWeakerOneThatSaysSomethingNew() {
        List<Predictor> names = Stream.of("best", "copy", "weak", "constant")
                .map(name -> new Predictor("ch1", name))
                .toList();
        double[][][] classes = {{{0, 0, 1, 7}, {2, 4.1, -1, 7}}, {{10, 20, 2, 7}, {12, 24.1, 0, 7}}};

        List<RankedFeature> ranked = RankedFeature.rank(names, classes);

        assertThat(ranked).extracting(feature -> feature.predictor().feature()).containsExactly("best", "weak", "copy");
        assertThat(ranked.get(0).separability()).isCloseTo(100.0 / 4, within(1e-9));
        assertThat(ranked.get(1).redundancy()).isCloseTo(6 / Math.sqrt(104 * 5), within(1e-9));
        assertThat(ranked.get(2).closest()).isEqualTo(names.get(0));
    }

    @Test
    void aSavedModelReadsBackToTheSameBits() {
        GraspModel model = new Training(trials(), 0).fit();

        GraspModel read = GraspModel.parse(model.text());

        assertThat(read).usingRecursiveComparison().isEqualTo(model);
        assertThat(read.classify(trials().get("no").get(0)).grasp()).isEqualTo("no");
    }

    @Test
    void aDamagedOrLaterModelIsRefused() {
        String text = new Training(trials(), 0).fit().text();

        assertThatThrownBy(() -> GraspModel.parse(text.replace("model: 1", "model: 2")))
                .hasMessageContaining("format 2");
        for (String damaged :
                List.of("", "{", text.substring(0, text.length() / 2), text.replace("imf_rms", "other"))) {
            assertThatThrownBy(() -> GraspModel.parse(damaged)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void aModelSaysWhyATrialDoesNotFitIt() {
        GraspModel model = new Training(trials(), 0).fit();
        List<Double> features = trials().get("no").get(0).channels().get("ch1").features();
        String other = Profiles.builtIn().named("default").description();

        assertThat(model.fault(trial("ch1", SETUP, features))).isEmpty();
        assertThat(model.fault(trial("ch2", SETUP, features))).contains("it has no channel ch1");
        assertThat(model.fault(trial("ch1", SETUP, Collections.nCopies(41, Double.NaN))))
                .contains("its channel ch1 is flat or empty");
        Map.of(
                        "1000.0 Hz", TrialSetup.of(1000, "uV", 3000, GRASP.description()),
                        "counts", TrialSetup.of(500, "counts", 3000, GRASP.description()),
                        "1500 samples", TrialSetup.of(500, "uV", 1500, GRASP.description()),
                        "notch_harmonics=0", TrialSetup.of(500, "uV", 3000, other))
                .forEach((cause, setup) -> assertThat(
                                model.fault(trial("ch1", setup, features)).orElseThrow())
                        .contains(cause));
    }

    /** Two grasps, whose names YAML could mistake, with every feature twice as large in the second. */
    private static SortedMap<String, List<Trial>> trials() {
        Random random = new Random(1);
        SortedMap<String, List<Trial>> trials = new TreeMap<>();
        for (String grasp : List.of("no", "true: 'tip'")) {
            double size = trials.size() + 1;
            trials.put(
                    grasp,
                    Stream.generate(() -> trial(
                                    "ch1",
                                    SETUP,
                                    random.doubles(41, size, 1.5 * size).boxed().toList()))
                            .limit(12)
                            .collect(Collectors.toList()));
        }
        return trials;
    }

    private static Trial trial(String channel, TrialSetup setup, List<Double> features) {
        return new Trial(new TreeMap<>(Map.of(channel, new Trial.Channel(setup, features))));
    }

    private static int at(String feature) {
        return TrialFeatures.NAMES.indexOf(feature);
    }
}
