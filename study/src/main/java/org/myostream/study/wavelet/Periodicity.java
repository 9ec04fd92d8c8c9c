package org.myostream.study.wavelet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.myostream.schemas.BadInputException;
import org.myostream.signal.gabor.Gabor;
import org.myostream.signal.gabor.GaborTransform;
import org.myostream.signal.gabor.Scalogram;
import org.myostream.signal.gabor.SvrSpectrum;
import org.myostream.study.picture.Curve;
import org.myostream.study.picture.Panel;

/**
 * Both SVR spectra of the strongest row of the Gabor transform in a band. The peaks of a long signal are too narrow for
 * whole lags to hit, so only {@code seconds} of the row are used, around where it is strongest.
 *
 * @param lowHz the band runs from here to the wavelet's top frequency
 * @param rows how many rows the delayed form keeps
 */
public record Periodicity(Gabor wavelet, double lowHz, int shortestLag, int longestLag, int rows, double seconds) {
    public Exhibit of(Excerpt signal) {
        double[] x = signal.values();
        int length = (int) Math.min(x.length, Math.round(seconds * signal.rateHz()));
        if (length < rows * longestLag) {
            throw new BadInputException(rows + " rows at a lag of " + longestLag + " need " + rows * longestLag
                    + " samples, and the stretch has " + length
                    + ". Lower --longest or --delayed-rows, or raise --seconds.");
        }
        int firstRow = IntStream.range(0, wavelet.frequencies())
                .filter(row -> wavelet.hz(row) >= lowHz)
                .findFirst()
                .orElse(wavelet.frequencies() - 1);
        double hz = wavelet.hz(
                GaborExhibits.greatest(new Scalogram(x, signal.rateHz(), wavelet, 1).frequencyDensity(), firstRow));
        double[] row = new GaborTransform(x, signal.rateHz(), wavelet).real(hz);
        int strongest = GaborExhibits.greatest(Arrays.stream(row).map(Math::abs).toArray(), 0);
        int from = Math.max(0, Math.min(strongest - length / 2, row.length - length));
        double[] stretch = Arrays.copyOfRange(row, from, from + length);
        SvrSpectrum folded = SvrSpectrum.folded(stretch, shortestLag, longestLag);
        SvrSpectrum delayed = SvrSpectrum.delayed(stretch, rows, shortestLag, longestLag);
        double[] lags =
                IntStream.rangeClosed(shortestLag, longestLag).asDoubleStream().toArray();
        return new Exhibit(
                "svr",
                Exhibit.headline(
                        List.of("row_hz", "from_s", "folded_spacing", "folded_hz", "delayed_spacing", "delayed_hz"),
                        hz,
                        signal.seconds(from),
                        folded.peakSpacing(),
                        folded.frequencyHz(signal.rateHz()),
                        delayed.peakSpacing(),
                        delayed.frequencyHz(signal.rateHz())),
                List.of(new Exhibit.Numbers(
                        "svr",
                        List.of("lag_samples", "folded", "delayed"),
                        lags.length,
                        i -> List.of(
                                shortestLag + i,
                                folded.indices().get(i),
                                delayed.indices().get(i)))),
                signal.picture(
                        Panel.of(
                                String.format(
                                        Locale.ROOT, "The Gabor transform at %.1f Hz, gamma %s", hz, wavelet.gamma()),
                                "Time (s)",
                                "Re C (" + signal.unitSymbol() + " √s)",
                                Curve.line("", Arrays.copyOfRange(signal.times(), from, from + length), stretch)),
                        panel("Folded", "Row length n (samples)", lags, folded, signal),
                        panel("Delayed", "Delay τ (samples)", lags, delayed, signal)));
    }

    private static Panel panel(String form, String xLabel, double[] lags, SvrSpectrum spectrum, Excerpt signal) {
        String reading = Double.isNaN(spectrum.peakSpacing())
                ? "fewer than two peaks"
                : String.format(
                        Locale.ROOT,
                        "peaks %.1f samples apart, %.1f Hz",
                        spectrum.peakSpacing(),
                        spectrum.frequencyHz(signal.rateHz()));
        double[] indices =
                spectrum.indices().stream().mapToDouble(index -> index).toArray();
        return Panel.of(form + " SVR spectrum: " + reading, xLabel, "1 − (s₂/s₁)²", Curve.line("", lags, indices));
    }
}
