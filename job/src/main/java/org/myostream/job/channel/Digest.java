package org.myostream.job.channel;

/**
 * A checksum of samples and their indices. It is a sum of one term for each finite sample, so it does not depend on
 * how the samples were cut, and a gap equals a run of NaN. It detects accidents, not forgery.
 */
public final class Digest {
    private static final long INDEX_MIX = 0x9E3779B97F4A7C15L;
    private static final long VALUE_MIX = 0xBF58476D1CE4E5B9L;
    private static final int EXPONENT = 0x7F800000;

    private Digest() {}

    /** The terms of {@code samples[from, to)}, the first of which has the index {@code index}. */
    public static long of(long index, float[] samples, int from, int to) {
        long sum = 0;
        long position = index * INDEX_MIX;
        for (int i = from; i < to; i++) {
            position += INDEX_MIX;
            int bits = Float.floatToRawIntBits(samples[i]);
            if ((bits & EXPONENT) != EXPONENT) {
                long mixed = (position + bits) * VALUE_MIX;
                sum += mixed ^ (mixed >>> 29);
            }
        }
        return sum;
    }
}
