package org.myostream.signal.gabor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.myostream.signal.gabor.Tones.sampled;
import static org.myostream.signal.gabor.Tones.sine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaborTransformTest {
    private static final Gabor TO_800_HZ = new Gabor(1, 800, 300);

    @Test
    void aRowIsTheIntegralThatDefinesIt() {
        double[] x = new Random(1).doubles(400, -1, 1).toArray();
        GaborTransform transform = new GaborTransform(x, 1000, Gabor.DEFAULT);
        for (double hz : new double[] {2, 37.5, 400}) {
            double[] row = transform.real(hz);
            for (int b : new int[] {0, 123, 399}) {
                assertThat(row[b]).isCloseTo(integral(x, hz, b), within(1e-5));
            }
        }
    }

    @Test
    void theScalogramAndItsDensitiesAreSumsOfTheSquaredRows() {
        double[] x = new Random(2).doubles(101, -1, 1).toArray();
        Gabor wavelet = new Gabor(5.3364, 300, 3);
        double[][] w = new double[3][];
        Arrays.setAll(
                w,
                row -> IntStream.range(0, x.length)
                        .mapToDouble(b -> wavelet.hz(row) * Math.pow(integral(x, wavelet.hz(row), b), 2))
                        .toArray());

        Scalogram scalogram = new Scalogram(x, 1000, wavelet, 60);

        assertThat(scalogram.columns()).isEqualTo(51);
        assertThat(scalogram.mean(1, 10)).isCloseTo((w[1][20] + w[1][21]) / 2, within(1e-4));
        assertThat(scalogram.mean(2, 50)).isCloseTo(w[2][100], within(1e-4));
        assertThat(scalogram.timeDensity()[40]).isCloseTo(w[0][40] + w[1][40] + w[2][40], within(1e-4));
        assertThat(scalogram.frequencyDensity()[2])
                .isCloseTo(Arrays.stream(w[2]).sum(), withinPercentage(0.1));
    }

    @Test
    void theRidgeFollowsEachTone() {
        double[] ridge = new Scalogram(Tones.threeInTurn(), 20_000, new Gabor(10.7, 5000, 300), 100).ridgeHz();

        // Each sample is at a crest, since Re(C) vanishes where a tone crosses zero.
        assertThat(ridge[250]).isCloseTo(100, within(17.0));
        assertThat(ridge[610]).isCloseTo(500, within(17.0));
        assertThat(ridge[1002]).isCloseTo(2500, within(17.0));
    }

    @Test
    void threeTonesAtOnceHaveThePublishedBestGamma() {
        double[] x = sampled(1024, 10_230, t -> sine(100, t) + sine(200, t) + sine(400, t));

        assertThat(GammaSearch.refining(x, 10_230, TO_800_HZ).best()).isEqualTo(13.9);
    }

    @Test
    void twoTonesAndThenAThirdHaveThePublishedBestGamma() {
        double[] x = sampled(1024, 10_230, t -> t < 0.06 ? sine(100, t) + sine(400, t) : sine(200, t));

        assertThat(GammaSearch.refining(x, 10_230, TO_800_HZ).best()).isEqualTo(10.3);
    }

    @Test
    void threeTonesInTurnHaveThePublishedBestGamma() {
        assertThat(GammaSearch.refining(Tones.threeInTurn(), 20_000, new Gabor(1, 5000, 300))
                        .best())
                .isCloseTo(10.7, within(0.2));
    }

    @Test
    void refiningFindsWhatTryingEveryStepFinds() {
        double[] x = sampled(128, 1000, t -> t < 0.06 ? sine(100, t) + sine(300, t) : sine(200, t));
        Gabor grid = new Gabor(1, 400, 24);

        GammaSearch every = GammaSearch.exhaustive(x, 1000, grid);

        assertThat(every.entropies()).hasSize(291);
        assertThat(GammaSearch.refining(x, 1000, grid).best()).isEqualTo(every.best());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void bothSvrSpectraFindSixtyHertzInNoise(int seed) {
        Random random = new Random(seed);
        double noise = Math.sqrt(0.5 / Math.pow(10, 0.3 / 10));
        double[] x = sampled(1024, 2048, t -> sine(60, t) + noise * random.nextGaussian());
        Gabor wavelet = new Gabor(19.3, 80, 80);
        double[] spectrum = new Scalogram(x, 2048, wavelet, 1).frequencyDensity();
        int strongest = IntStream.range(39, 80)
                .boxed()
                .max(Comparator.comparingDouble(row -> spectrum[row]))
                .orElseThrow();
        double[] row = new GaborTransform(x, 2048, wavelet).real(wavelet.hz(strongest));

        for (SvrSpectrum svr : List.of(SvrSpectrum.folded(row, 40, 150), SvrSpectrum.delayed(row, 4, 40, 150))) {
            assertThat(svr.peaks()).hasSize(6);
            assertThat(svr.peakSpacing()).isEqualTo(17);
            assertThat(svr.frequencyHz(2048)).isCloseTo(60.2, within(0.05));
        }
    }

    @Test
    void theSvrIndexIsOneLessTheSquaredRatioOfSingularValues() {
        // The rows (3, 0) and (0, 1) have the singular values 3 and 1.
        SvrSpectrum svr = SvrSpectrum.folded(new double[] {3, 0, 0, 1}, 2, 2);

        assertThat(svr.indices().get(0)).isCloseTo(8.0 / 9, within(1e-12));
        assertThat(svr.frequencyHz(1000)).isNaN();
    }

    /** Re(C) at 1 kHz for the default gamma, term by term. */
    private static double integral(double[] x, double hz, int b) {
        double gamma = 5.3364;
        double sum = 0;
        for (int t = 0; t < x.length; t++) {
            double u = (t - b) / 1000.0 * hz;
            sum += x[t] * Math.exp(-Math.pow(2 * Math.PI * u / gamma, 2) / 2) * Math.cos(2 * Math.PI * u) / 1000;
        }
        return Math.sqrt(hz) * Math.pow(Math.PI, -0.25) * Math.sqrt(2 * Math.PI / gamma) * sum;
    }
}
