package org.myostream.signal.gabor;

import org.jtransforms.fft.DoubleFFT_1D;

/** Filters one stretch of samples by real, even responses, two at a time. Not thread-safe. */
final class Convolution {
    private final DoubleFFT_1D fft;
    private final double[] spectrum;
    private final double[] work;

    /** The samples, a power of two of them, are overwritten. {@code work} needs twice their length. */
    Convolution(double[] samples, DoubleFFT_1D fft, double[] work) {
        this.fft = fft;
        this.work = work;
        spectrum = samples;
        fft.realForward(spectrum);
        for (int i = 0; i < spectrum.length; i++) {
            spectrum[i] /= spectrum.length;
        }
    }

    /** Fills the first {@code count} places of each output from sample {@code from} on: X (A + iB) gives a + ib. */
    void apply(double[] lower, double[] upper, int from, int count, double[] lowerOut, double[] upperOut) {
        int points = spectrum.length;
        work[0] = spectrum[0] * lower[0];
        work[1] = spectrum[0] * upper[0];
        work[points] = spectrum[1] * lower[points / 2];
        work[points + 1] = spectrum[1] * upper[points / 2];
        for (int k = 1; k < points / 2; k++) {
            double realLower = spectrum[2 * k] * lower[k];
            double realUpper = spectrum[2 * k] * upper[k];
            double imaginaryLower = spectrum[2 * k + 1] * lower[k];
            double imaginaryUpper = spectrum[2 * k + 1] * upper[k];
            work[2 * k] = realLower - imaginaryUpper;
            work[2 * k + 1] = realUpper + imaginaryLower;
            work[2 * (points - k)] = realLower + imaginaryUpper;
            work[2 * (points - k) + 1] = realUpper - imaginaryLower;
        }
        fft.complexInverse(work, false);
        for (int t = 0; t < count; t++) {
            lowerOut[t] = work[2 * (from + t)];
            upperOut[t] = work[2 * (from + t) + 1];
        }
    }
}
