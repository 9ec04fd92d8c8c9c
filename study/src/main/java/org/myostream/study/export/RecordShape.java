package org.myostream.study.export;

import java.math.BigDecimal;

/**
 * How a BDF file cuts time. The format has no field for the rate: it is the samples in a record over the record's
 * duration, and that has eight characters.
 */
record RecordShape(int samples, BigDecimal seconds, long records) {
    private static final long MOST_RECORDS = 99_999_999;
    private static final double TICKS_PER_SECOND = 1e6;
    private static final double NEGLIGIBLE = 1e-13;

    /** Among records of up to a second: the truest rate, then the least padding at the end, then the longest. */
    static RecordShape of(double rateHz, long length) {
        int best = (int) Math.ceil(rateHz);
        for (int samples = best - 1; samples >= 1 && length / samples < MOST_RECORDS; samples--) {
            int order = Double.compare(error(samples, rateHz), error(best, rateHz));
            if (order < 0 || (order == 0 && Math.floorMod(-length, samples) < Math.floorMod(-length, best))) {
                best = samples;
            }
        }
        BigDecimal seconds = BigDecimal.valueOf(ticks(best, rateHz), 6).stripTrailingZeros();
        return new RecordShape(best, seconds, (length + best - 1) / best);
    }

    /** The samples of each channel, with the padding. */
    long length() {
        return records * samples;
    }

    private static long ticks(int samples, double rateHz) {
        return Math.round(samples * TICKS_PER_SECOND / rateHz);
    }

    private static double error(int samples, double rateHz) {
        return Math.max(
                NEGLIGIBLE, Math.abs(samples * TICKS_PER_SECOND / (double) ticks(samples, rateHz) / rateHz - 1));
    }
}
