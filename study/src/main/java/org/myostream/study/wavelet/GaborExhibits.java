package org.myostream.study.wavelet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.myostream.signal.gabor.Gabor;
import org.myostream.signal.gabor.GaborEntropies;
import org.myostream.signal.gabor.GammaSearch;
import org.myostream.signal.gabor.Scalogram;
import org.myostream.study.picture.Curve;
import org.myostream.study.picture.HeatMap;
import org.myostream.study.picture.Panel;

/** The studies that use the Gabor transform. */
public final class GaborExhibits {
    /** Two for each pixel across a panel. */
    public static final int PICTURE_COLUMNS = 1568;

    private static final int MOST_RIDGE_DOTS = 6000;

    /** The ridge is drawn where W is within 30 dB of its peak. Elsewhere it is the ridge of noise. */
    private static final double RIDGE_FLOOR = 1e-3;

    private GaborExhibits() {}

    public static Exhibit gamma(Excerpt signal, GammaSearch search) {
        double[] gammas =
                search.entropies().keySet().stream().mapToDouble(gamma -> gamma).toArray();
        double[] entropies = search.entropies().values().stream()
                .mapToDouble(entropy -> entropy)
                .toArray();
        return new Exhibit(
                "gamma",
                Exhibit.headline(
                        List.of("best_gamma", "wtfe_time"),
                        search.best(),
                        search.entropies().getOrDefault(search.best(), Double.NaN)),
                List.of(Exhibit.Numbers.of("gamma", List.of("gamma", "wtfe_time"), gammas, entropies)),
                signal.picture(Panel.of(
                        "Entropy along time is least at gamma " + search.best(),
                        "Gamma",
                        "wtfe_time (nats)",
                        Curve.line("", gammas, entropies))));
    }

    private static Panel heatMap(Excerpt signal, Scalogram scalogram) {
        Gabor wavelet = scalogram.wavelet();
        double[][] means = new double[wavelet.frequencies()][];
        Arrays.setAll(
                means,
                row -> IntStream.range(0, scalogram.columns())
                        .mapToDouble(column -> scalogram.mean(row, column))
                        .toArray());
        double startS = signal.seconds(0);
        HeatMap map = new HeatMap(
                "W",
                means,
                startS,
                startS + scalogram.columns() * scalogram.columnSeconds(),
                wavelet.hz(0) / 2,
                wavelet.topHz() + wavelet.hz(0) / 2);
        return new Panel("Gabor scalogram, gamma " + wavelet.gamma(), "Time (s)", "Frequency (Hz)", List.of(), map);
    }

    /** The scalogram, its ridge, both energy densities and both entropies. */
    public static Exhibit scalogram(Excerpt signal, Gabor wavelet, int mostColumns) {
        double[] x = signal.values();
        Scalogram scalogram = new Scalogram(x, signal.rateHz(), wavelet, mostColumns);
        GaborEntropies entropies = GaborEntropies.of(x, signal.rateHz(), wavelet);
        double[] times = signal.times();
        double[] hz = IntStream.range(0, wavelet.frequencies())
                .mapToDouble(wavelet::hz)
                .toArray();
        double[] activation = scalogram.timeDensity();
        double[] spectrum = scalogram.frequencyDensity();
        String w = "w_" + signal.unitName() + "2";
        String summed = "Sum of W (" + signal.unitSymbol() + "²)";
        return new Exhibit(
                "scalogram",
                Exhibit.headline(
                        List.of("gamma", "peak_hz", "wtfe_time", "wtfe_freq", "wtfe_time_norm", "wtfe_freq_norm"),
                        wavelet.gamma(),
                        Double.isNaN(entropies.time()) ? Double.NaN : hz[greatest(spectrum, 0)],
                        entropies.time(),
                        entropies.frequency(),
                        entropies.timeNormalised(),
                        entropies.frequencyNormalised()),
                List.of(
                        matrix(signal, scalogram, hz),
                        Exhibit.Numbers.of(
                                "ridge",
                                List.of("time_s", "ridge_hz", w),
                                times,
                                scalogram.ridgeHz(),
                                scalogram.ridgeStrength()),
                        Exhibit.Numbers.of("time-density", List.of("time_s", w), times, activation),
                        Exhibit.Numbers.of("frequency-density", List.of("frequency_hz", w), hz, spectrum)),
                signal.picture(
                        signal.overTime("Signal", Curve.line("", times, x)),
                        heatMap(signal, scalogram),
                        ridge(times, scalogram),
                        Panel.of("Energy density over time", "Time (s)", summed, Curve.line("", times, activation)),
                        Panel.of(
                                "Energy density over frequency",
                                "Frequency (Hz)",
                                summed,
                                Curve.line("", hz, spectrum))));
    }

    /** The place of the greatest value from {@code first} on. */
    static int greatest(double[] values, int first) {
        int best = first;
        for (int i = first; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    private static Exhibit.Numbers matrix(Excerpt signal, Scalogram scalogram, double[] hz) {
        List<String> columns = Stream.concat(
                        Stream.of("time_s"),
                        Arrays.stream(hz).mapToObj(value -> String.format(Locale.ROOT, "%.3f_hz", value)))
                .toList();
        return new Exhibit.Numbers(
                "scalogram",
                columns,
                scalogram.columns(),
                column -> Stream.<Number>concat(
                                Stream.of(signal.seconds(
                                        (double) Math.round(column * scalogram.columnSeconds() * signal.rateHz()))),
                                IntStream.range(0, hz.length).mapToObj(row -> (float) scalogram.mean(row, column)))
                        .toList());
    }

    private static Panel ridge(double[] times, Scalogram scalogram) {
        double[] hz = scalogram.ridgeHz();
        double[] strength = scalogram.ridgeStrength();
        double floor = RIDGE_FLOOR * strength[greatest(strength, 0)];
        int step = times.length / MOST_RIDGE_DOTS + 1;
        int[] shown = IntStream.iterate(0, i -> i < times.length, i -> i + step).toArray();
        return Panel.of(
                "Ridge, where W is within 30 dB of its peak",
                "Time (s)",
                "Frequency (Hz)",
                Curve.dots(
                        "",
                        Arrays.stream(shown).mapToDouble(i -> times[i]).toArray(),
                        Arrays.stream(shown)
                                .mapToDouble(i -> strength[i] > floor ? hz[i] : Double.NaN)
                                .toArray()));
    }
}
