package org.myostream.signal.gabor;

import java.util.Arrays;

/**
 * The normalised scalogram W of a whole signal, in the square of its unit, and what is read from it. W itself is kept
 * as means over runs of samples, so that a long signal fits in memory; the rest has a value for every sample.
 */
public final class Scalogram {
    private final Gabor wavelet;
    private final double rateHz;
    private final int samplesPerColumn;
    private final double[][] means;
    private final double[] overFrequency;
    private final double[] overTime;
    private final double[] ridgeHz;
    private final double[] ridgePeak;

    public Scalogram(double[] signal, double rateHz, Gabor wavelet, int mostColumns) {
        this.wavelet = wavelet;
        this.rateHz = rateHz;
        samplesPerColumn = (signal.length - 1) / mostColumns + 1;
        means = new double[wavelet.frequencies()][(signal.length - 1) / samplesPerColumn + 1];
        overFrequency = new double[signal.length];
        overTime = new double[wavelet.frequencies()];
        ridgeHz = new double[signal.length];
        ridgePeak = new double[signal.length];
        Arrays.fill(ridgeHz, Double.NaN);
        GaborTransform transform = new GaborTransform(signal, rateHz, wavelet);
        for (int row = 0; row < means.length; row += 2) {
            double[][] pair = transform.rows(wavelet.hz(row), wavelet.hz(row + 1));
            for (int i = 0; i < 2 && row + i < means.length; i++) {
                add(row + i, pair[i]);
            }
        }
    }

    private void add(int row, double[] values) {
        for (int column = 0; column < columns(); column++) {
            int from = column * samplesPerColumn;
            int to = Math.min(from + samplesPerColumn, values.length);
            double sum = 0;
            for (int t = from; t < to; t++) {
                double w = values[t] * values[t];
                sum += w;
                overFrequency[t] += w;
                if (w > ridgePeak[t]) {
                    ridgePeak[t] = w;
                    ridgeHz[t] = wavelet.hz(row);
                }
            }
            means[row][column] = sum / (to - from);
            overTime[row] += sum;
        }
    }

    public Gabor wavelet() {
        return wavelet;
    }

    public int columns() {
        return means[0].length;
    }

    /** The time between the starts of two columns. */
    public double columnSeconds() {
        return samplesPerColumn / rateHz;
    }

    /** The mean of W over a column's samples, at {@code wavelet().hz(row)}. */
    public double mean(int row, int column) {
        return means[row][column];
    }

    /** For each sample, W summed over frequency: when the muscle worked. */
    public double[] timeDensity() {
        return overFrequency.clone();
    }

    /** For each row, W summed over time: a spectrum. */
    public double[] frequencyDensity() {
        return overTime.clone();
    }

    /** For each sample, its strongest frequency; NaN where W is zero throughout. */
    public double[] ridgeHz() {
        return ridgeHz.clone();
    }

    /** For each sample, W at its strongest frequency. */
    public double[] ridgeStrength() {
        return ridgePeak.clone();
    }
}
