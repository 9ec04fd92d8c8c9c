package org.myostream.signal.feature;

/**
 * The time-domain features of N samples x, with steps d[i] = x[i] - x[i-1] and central moments m2, m3, m4.
 *
 * @param rms sqrt(energy / N)
 * @param mav iemg / N
 * @param iemg the sum of |x|
 * @param wl waveform length, the sum of |d|
 * @param zc sign changes of x whose step reaches the threshold
 * @param ssc sign changes of d
 * @param wamp steps that exceed the threshold
 * @param variance m2 N / (N - 1); NaN for one sample
 * @param skewness m3 / m2^1.5; NaN for a constant signal
 * @param kurtosis m4 / m2², 3 for a Gaussian; NaN for a constant signal
 * @param energy the sum of x²
 */
public record TimeFeatures(
        double rms,
        double mav,
        double iemg,
        double wl,
        long zc,
        long ssc,
        long wamp,
        double variance,
        double skewness,
        double kurtosis,
        double energy) {

    public double std() {
        return Math.sqrt(variance);
    }

    /** The features of a whole array. */
    public static TimeFeatures of(double[] values, StepThresholds thresholds) {
        double[] padded = new double[values.length + 2];
        System.arraycopy(values, 0, padded, 2, values.length);
        padded[0] = padded[2];
        padded[1] = padded[2];
        TimeSums sums = new TimeSums();
        sums.measure(padded, 2, padded.length, thresholds);
        return sums.features();
    }
}
