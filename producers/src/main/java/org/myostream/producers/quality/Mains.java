package org.myostream.producers.quality;

import java.util.Arrays;

/**
 * Chooses 50 Hz, 60 Hz or no notch from the first seconds of a session's channels. The choice depends on the samples
 * alone.
 *
 * <p>Hum is a line that stands above the spectrum beside it. Each whole second gives a Hann-windowed power at every
 * whole hertz. A frequency's prominence is its mean power over the median of its neighbours 3 to 7 Hz away. Seconds
 * are weighted by the inverse of their own background, so hum seen at rest is not drowned by a later contraction.
 */
public final class Mains {
    /** How much signal the choice uses, if there is that much. */
    public static final int SECONDS = 5;

    private static final int LOWEST_HZ = 43;
    private static final int BINS = 25;

    private double fifty;
    private double sixty;

    /** Adds the first samples of a channel. Seconds that hold NaN are passed over. */
    public void add(float[] samples, int count, double rateHz) {
        int length = (int) Math.round(rateHz);
        if (length <= 2 * (LOWEST_HZ + BINS) || count < length) {
            return;
        }
        double[] window = new double[length];
        Arrays.setAll(window, i -> 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / length));
        double[] total = new double[BINS];
        int seconds = 0;
        for (int from = 0; from + length <= count && from < SECONDS * length; from += length) {
            double[] power = powers(samples, from, window, rateHz);
            double background = median(power.clone());
            if (background > 0) {
                seconds++;
                Arrays.setAll(total, bin -> total[bin] + power[bin] / background);
            }
        }
        if (seconds > 0) {
            // The fewer the seconds, the higher noise alone can reach.
            double threshold = 4 + 24.0 / seconds;
            fifty = Math.max(fifty, prominence(total, 50) / threshold);
            sixty = Math.max(sixty, prominence(total, 60) / threshold);
        }
    }

    /** 50, 60, or 0 when no channel hums. */
    public double hz() {
        if (Math.max(fifty, sixty) < 1) {
            return 0;
        }
        return fifty >= sixty ? 50 : 60;
    }

    /** Goertzel's recurrence, for all bins in one pass. */
    private static double[] powers(float[] samples, int from, double[] window, double rateHz) {
        double[] coefficient = new double[BINS];
        Arrays.setAll(coefficient, bin -> 2 * StrictMath.cos(2 * Math.PI * (LOWEST_HZ + bin) / rateHz));
        double[] last = new double[BINS];
        double[] before = new double[BINS];
        for (int i = 0; i < window.length; i++) {
            double x = ((double) samples[from + i] - samples[from]) * window[i];
            for (int bin = 0; bin < BINS; bin++) {
                double next = x + coefficient[bin] * last[bin] - before[bin];
                before[bin] = last[bin];
                last[bin] = next;
            }
        }
        double[] power = new double[BINS];
        Arrays.setAll(power, b -> last[b] * last[b] + before[b] * before[b] - coefficient[b] * last[b] * before[b]);
        return power;
    }

    private static double prominence(double[] power, int hz) {
        int bin = hz - LOWEST_HZ;
        double[] neighbours = new double[10];
        System.arraycopy(power, bin - 7, neighbours, 0, 5);
        System.arraycopy(power, bin + 3, neighbours, 5, 5);
        return power[bin] / median(neighbours);
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
