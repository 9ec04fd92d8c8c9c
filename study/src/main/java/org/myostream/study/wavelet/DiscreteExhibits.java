package org.myostream.study.wavelet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.myostream.signal.wavelet.Decomposition;
import org.myostream.signal.wavelet.Denoising;
import org.myostream.signal.wavelet.MotherWavelet;
import org.myostream.signal.wavelet.Shrinkage;
import org.myostream.study.picture.Curve;

/** The studies that use the discrete wavelet transform. */
public final class DiscreteExhibits {
    private DiscreteExhibits() {}

    /** Scores every mother wavelet, and denoises with {@code chosen}, or with the best if that is null. */
    public static Exhibit denoise(Excerpt signal, @Nullable MotherWavelet chosen, int levels, Shrinkage shrinkage) {
        double[] x = signal.values();
        List<Denoising.Score> scores = Denoising.compare(x, levels, shrinkage);
        Denoising.Score used = chosen == null ? scores.get(0) : new Denoising(chosen, levels, shrinkage).score(x);
        double[] denoised = used.denoising().apply(x);
        double[] times = signal.times();
        String wavelet = used.denoising().wavelet().name();
        List<String> columns = List.of("wavelet", "snr_db", "mse_" + signal.unitName() + "2");
        return new Exhibit(
                "denoised",
                Exhibit.headline(columns, wavelet, used.snrDb(), used.mse()),
                List.of(
                        new Exhibit.Numbers(
                                "wavelets",
                                columns,
                                scores.size(),
                                i -> List.of(
                                        scores.get(i).denoising().wavelet().name(),
                                        scores.get(i).snrDb(),
                                        scores.get(i).mse())),
                        beforeAndAfter("denoised", signal, denoised)),
                signal.picture(
                        signal.overTime("Signal", Curve.line("", times, x)),
                        signal.overTime(
                                String.format(
                                        Locale.ROOT,
                                        "Denoised with %s, %d levels, %s threshold: SNR %.2f dB",
                                        wavelet,
                                        levels,
                                        shrinkage.name().toLowerCase(Locale.ROOT),
                                        used.snrDb()),
                                Curve.line("", times, denoised))));
    }

    /** Drops bands before the inverse transform. Details count from 1, and 0 stands for the approximation. */
    public static Exhibit filter(Excerpt signal, MotherWavelet wavelet, int levels, SortedSet<Integer> dropped) {
        double[] x = signal.values();
        Decomposition bands = Decomposition.of(x, wavelet, levels);
        for (int band : dropped) {
            bands = band == 0 ? bands.withoutApproximation() : bands.withoutDetail(band);
        }
        double[] filtered = bands.signal();
        double[] times = signal.times();
        String names = dropped.stream().map(DiscreteExhibits::bandName).collect(Collectors.joining(" "));
        double nyquistHz = signal.rateHz() / 2;
        return new Exhibit(
                "filtered",
                Exhibit.headline(List.of("dropped", "energy_kept_pct"), names, 100 * energy(filtered) / energy(x)),
                List.of(
                        new Exhibit.Numbers("bands", List.of("band", "low_hz", "high_hz", "kept"), levels + 1, i -> {
                            int band = (i + 1) % (levels + 1);
                            double highHz = Math.scalb(nyquistHz, -i);
                            return List.of(bandName(band), band == 0 ? 0 : highHz / 2, highHz, !dropped.contains(band));
                        }),
                        beforeAndAfter("filtered", signal, filtered)),
                signal.picture(
                        signal.overTime("Signal", Curve.line("", times, x)),
                        signal.overTime(
                                "Without " + names + " of " + wavelet.name() + ", " + levels + " levels",
                                Curve.line("", times, filtered))));
    }

    private static String bandName(int band) {
        return band == 0 ? "a" : "d" + band;
    }

    private static double energy(double[] x) {
        return Arrays.stream(x).map(value -> value * value).sum();
    }

    private static Exhibit.Numbers beforeAndAfter(String name, Excerpt signal, double[] after) {
        return Exhibit.Numbers.of(
                name,
                List.of("time_s", "signal_" + signal.unitName(), name + "_" + signal.unitName()),
                signal.times(),
                signal.values(),
                after);
    }
}
