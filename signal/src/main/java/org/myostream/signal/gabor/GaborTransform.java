package org.myostream.signal.gabor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jtransforms.fft.DoubleFFT_1D;
import org.myostream.signal.spectrum.Fourier;

/** The Gabor transform of a whole signal, a row at a time, with zeros outside it. Not thread-safe. */
public final class GaborTransform {
    private final double[] signal;
    private final double rateHz;
    private final Gabor wavelet;
    private final Map<Integer, Sized> bySize = new HashMap<>();

    private record Sized(DoubleFFT_1D fft, Convolution convolution) {}

    public GaborTransform(double[] signal, double rateHz, Gabor wavelet) {
        this.signal = signal.clone();
        this.rateHz = rateHz;
        this.wavelet = wavelet;
    }

    /** Re(C) at one frequency, for each sample. */
    public double[] real(double hz) {
        double[] row = rows(hz, hz)[0];
        Arrays.setAll(row, t -> row[t] / Math.sqrt(hz));
        return row;
    }

    /** For each of two frequencies, the lower first, sqrt(f) Re(C), whose square is W. */
    double[][] rows(double lowerHz, double upperHz) {
        int points = Gabor.points(signal.length + reach(lowerHz) + 1);
        Sized sized = bySize.computeIfAbsent(points, size -> {
            DoubleFFT_1D fft = Fourier.ofLength(size);
            return new Sized(fft, new Convolution(Arrays.copyOf(signal, size), fft, new double[2 * size]));
        });
        double[][] rows = new double[2][signal.length];
        sized.convolution.apply(
                wavelet.response(lowerHz, rateHz, reach(lowerHz), sized.fft, points),
                wavelet.response(upperHz, rateHz, reach(upperHz), sized.fft, points),
                0,
                signal.length,
                rows[0],
                rows[1]);
        return rows;
    }

    private int reach(double hz) {
        return Math.min(wavelet.reach(hz, rateHz), signal.length - 1);
    }
}
