package org.myostream.producers.simulate;

/** SplitMix64, spelled out so that a seed gives the same bits on every JDK. */
final class Dice {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;
    private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

    /** Of the sum of eight uniform bytes: sqrt(8 (256^2 - 1) / 12). */
    private static final double BYTE_SUM_SD = Math.sqrt(43_690);

    private long state;

    Dice(long seed) {
        state = mix(seed);
    }

    /** A seed of its own for each name, so that adding a subject changes no other subject's samples. */
    static long seed(long parent, String name) {
        long seed = mix(parent + GOLDEN_GAMMA);
        for (int i = 0; i < name.length(); i++) {
            seed = mix(seed + GOLDEN_GAMMA + name.charAt(i));
        }
        return seed;
    }

    /** The {@code index}th of a seed's values, uniform from -1 to 1, without drawing those before it. */
    static double at(long seed, long index) {
        return (mix(seed + index * GOLDEN_GAMMA) >>> 11) * 0x1p-52 - 1;
    }

    double between(double low, double high) {
        return low + (high - low) * (next() >>> 11) * 0x1p-53;
    }

    /** Mean 0 and variance 1: a sum of eight uniforms, which is Gaussian enough once filtered, and cheap. */
    double bell() {
        long bits = next();
        long pairs = (bits & EVEN_BYTES) + ((bits >>> 8) & EVEN_BYTES);
        return (((pairs * 0x0001000100010001L) >>> 48) - 1020) / BYTE_SUM_SD;
    }

    /** Box-Muller. */
    double gaussian() {
        return Math.sqrt(2 * exponential()) * StrictMath.cos(between(0, 2 * Math.PI));
    }

    double exponential() {
        return -StrictMath.log(1 - between(0, 1));
    }

    /** Counts unit-rate arrivals up to {@code mean}. */
    int poisson(double mean) {
        int count = 0;
        for (double time = exponential(); time < mean; time += exponential()) {
            count++;
        }
        return count;
    }

    private long next() {
        state += GOLDEN_GAMMA;
        return mix(state);
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
