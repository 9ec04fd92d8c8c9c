package org.myostream.signal.grasp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.myostream.signal.feature.StepThresholds;
import org.myostream.signal.feature.TimeFeatures;
import org.myostream.signal.spectrum.Fourier;

/**
 * The features of one channel of a trial: the time-domain set, the energy in each of five equal intervals, and the same
 * set again on the one-sided FFT magnitudes ({@code fft_}) and on the first intrinsic mode function ({@code imf_}).
 * Magnitudes are divided by sqrt(N), which keeps them in the unit of the samples and so of the step thresholds.
 */
public final class TrialFeatures {
    private static final int INTERVALS = 5;
    private static final List<String> TIME_SET = List.of(
            "rms", "mav", "iemg", "wl", "zc", "ssc", "wamp", "variance", "std", "skewness", "kurtosis", "energy");

    /** In the order of {@link #of}. Saved state relies on it, so add only at the end. */
    public static final List<String> NAMES = Stream.of(
                    TIME_SET.stream(),
                    IntStream.rangeClosed(1, INTERVALS).mapToObj(k -> "interval_energy_" + k),
                    TIME_SET.stream().map(name -> "fft_" + name),
                    TIME_SET.stream().map(name -> "imf_" + name))
            .flatMap(names -> names)
            .toList();

    private TrialFeatures() {}

    /** All NaN for fewer samples than intervals. */
    public static double[] of(double[] x, StepThresholds thresholds) {
        if (x.length < INTERVALS) {
            return NAMES.stream().mapToDouble(name -> Double.NaN).toArray();
        }
        return Stream.of(
                        timeSet(x, thresholds),
                        intervalEnergies(x),
                        timeSet(magnitudes(x), thresholds),
                        timeSet(IntrinsicMode.first(x), thresholds))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /**
     * The scale on which a feature is ranked and classified. Amplitudes and counts vary from trial to trial in
     * proportion to their size, so their logarithms suit a classifier that assumes one spread for all grasps.
     */
    static double scaled(String name, double value) {
        if (name.endsWith("skewness")) {
            return value;
        }
        boolean count = name.endsWith("zc") || name.endsWith("ssc") || name.endsWith("wamp");
        return FastMath.log(value + (count ? 1 : 1e-30));
    }

    /** Whether a feature is a multiple or a power of another one, for trials of one length. */
    static boolean restatesAnother(String name) {
        return name.matches("(fft_|imf_)?(iemg|variance|energy)");
    }

    private static double[] timeSet(double[] x, StepThresholds thresholds) {
        TimeFeatures f = TimeFeatures.of(x, thresholds);
        return new double[] {
            f.rms(),
            f.mav(),
            f.iemg(),
            f.wl(),
            (double) f.zc(),
            (double) f.ssc(),
            (double) f.wamp(),
            f.variance(),
            f.std(),
            f.skewness(),
            f.kurtosis(),
            f.energy()
        };
    }

    private static double[] intervalEnergies(double[] x) {
        double[] energies = new double[INTERVALS];
        for (int i = 0; i < x.length; i++) {
            energies[(int) ((long) i * INTERVALS / x.length)] += x[i] * x[i];
        }
        return energies;
    }

    private static double[] magnitudes(double[] x) {
        double[] spectrum = Arrays.copyOf(x, 2 * x.length);
        Fourier.ofLength(x.length).realForwardFull(spectrum);
        double[] magnitudes = new double[x.length / 2 + 1];
        Arrays.setAll(
                magnitudes,
                k -> Math.sqrt(
                        (spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]) / x.length));
        return magnitudes;
    }
}
