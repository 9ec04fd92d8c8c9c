package org.myostream.signal.wavelet;

/** What thresholding does to a coefficient that exceeds the threshold. The others become zero. */
public enum Shrinkage {
    /** Moves it towards zero by the threshold. */
    SOFT,
    /** Keeps it. */
    HARD;

    double apply(double value, double threshold) {
        if (Math.abs(value) < threshold) {
            return 0;
        }
        return this == HARD ? value : value - Math.copySign(threshold, value);
    }
}
