package org.myostream.signal.gabor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A singular value ratio spectrum. Stretches of a signal are stacked into a matrix, whose two largest singular values
 * give the index 1 - (s2 / s1)². It nears 1 when the stretches are alike but for their sign, as they are when they
 * start a whole number of half periods apart.
 *
 * @param firstLag the distance, in samples, between the stretches behind the first index; each next one adds 1
 */
public record SvrSpectrum(int firstLag, List<Double> indices) {
    /** Folds the signal into rows of each length. It must hold two of the longest. */
    public static SvrSpectrum folded(double[] signal, int shortest, int longest) {
        return scan(shortest, longest, length -> index(signal, signal.length / length, length, length));
    }

    /** Keeps {@code rows} rows of one length, the greatest that the longest delay leaves room for. */
    public static SvrSpectrum delayed(double[] signal, int rows, int shortestDelay, int longestDelay) {
        int length = signal.length - (rows - 1) * longestDelay;
        return scan(shortestDelay, longestDelay, delay -> index(signal, rows, length, delay));
    }

    private static SvrSpectrum scan(int first, int last, IntToDoubleFunction index) {
        return new SvrSpectrum(
                first,
                IntStream.rangeClosed(first, last).mapToDouble(index).boxed().toList());
    }

    private static double index(double[] signal, int rows, int length, int lag) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, row -> Arrays.copyOfRange(signal, row * lag, row * lag + length));
        double[] s = new SingularValueDecomposition(MatrixUtils.createRealMatrix(matrix)).getSingularValues();
        return 1 - (s[1] / s[0]) * (s[1] / s[0]);
    }

    /** The lag at the top of each run of indices in the upper half of their range, except at either end of the scan. */
    public List<Integer> peaks() {
        double middle = (Collections.min(indices) + Collections.max(indices)) / 2;
        List<Integer> peaks = new ArrayList<>();
        int top = -1;
        for (int i = 0; i <= indices.size(); i++) {
            if (i < indices.size() && indices.get(i) > middle) {
                top = top < 0 || indices.get(i) > indices.get(top) ? i : top;
            } else {
                if (top > 0 && top < indices.size() - 1) {
                    peaks.add(firstLag + top);
                }
                top = -1;
            }
        }
        return peaks;
    }

    /** The median distance between neighbouring peaks, in samples. NaN for fewer than two peaks. */
    public double peakSpacing() {
        List<Integer> peaks = peaks();
        double[] distances = IntStream.range(1, peaks.size())
                .mapToDouble(i -> peaks.get(i) - peaks.get(i - 1))
                .toArray();
        return StatUtils.percentile(distances, 50);
    }

    /** Peaks q samples apart mean a frequency of rate / 2q. */
    public double frequencyHz(double rateHz) {
        return rateHz / (2 * peakSpacing());
    }
}
