package org.myostream.signal.gabor;

import org.apache.commons.math3.util.FastMath;
import org.myostream.signal.finding.Finding;

/**
 * The two entropies of a scalogram, in nats. Both are NaN for a signal that is all zero.
 *
 * @param time for each frequency, the Shannon entropy of W along time, summed over frequencies
 * @param frequency for each sample, the entropy of W along frequency, summed over samples
 */
public record GaborEntropies(double time, double frequency, long samples, int frequencies) implements Finding {
    /** Streams a whole signal through the job's own code. */
    public static GaborEntropies of(double[] signal, double rateHz, Gabor wavelet) {
        return of(signal, FilterBank.shared(wavelet, rateHz));
    }

    static GaborEntropies of(double[] signal, FilterBank bank) {
        EntropyStream stream = new EntropyStream(bank);
        stream.add(signal, 0, signal.length);
        return stream.finish();
    }

    /** {@link #time} over its maximum. */
    public double timeNormalised() {
        return time / (frequencies * FastMath.log((double) samples));
    }

    /** {@link #frequency} over its maximum. */
    public double frequencyNormalised() {
        return frequency / ((double) samples * FastMath.log(frequencies));
    }
}
