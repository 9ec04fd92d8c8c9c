package org.myostream.signal.gabor;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The search for the gamma from 1 to 30, in steps of 0.1, whose scalogram has the least entropy along time.
 *
 * @param entropies {@link GaborEntropies#time} at each gamma that was tried
 */
public record GammaSearch(SortedMap<Double, Double> entropies) {
    private static final int TENTHS = 10;
    private static final int FIRST = Gabor.LEAST_GAMMA * TENTHS;
    private static final int LAST = Gabor.GREATEST_GAMMA * TENTHS;

    /** Tries all 291. */
    public static GammaSearch exhaustive(double[] signal, double rateHz, Gabor grid) {
        return new GammaSearch(measure(IntStream.rangeClosed(FIRST, LAST), signal, rateHz, grid));
    }

    /**
     * Tries the whole numbers, then every step around each that beats its neighbours. The entropy is smooth in gamma,
     * so this finds the same with about a sixth of the work.
     */
    public static GammaSearch refining(double[] signal, double rateHz, Gabor grid) {
        SortedMap<Double, Double> tried =
                measure(IntStream.rangeClosed(FIRST, LAST).filter(step -> step % TENTHS == 0), signal, rateHz, grid);
        List<Double> coarse = List.copyOf(tried.values());
        IntStream around = IntStream.range(0, coarse.size())
                .filter(i -> (i == 0 || coarse.get(i) < coarse.get(i - 1))
                        && (i == coarse.size() - 1 || coarse.get(i) <= coarse.get(i + 1)))
                .flatMap(i -> IntStream.range(FIRST + (i - 1) * TENTHS, FIRST + (i + 1) * TENTHS))
                .filter(step -> step > FIRST && step < LAST && step % TENTHS != 0);
        tried.putAll(measure(around, signal, rateHz, grid));
        return new GammaSearch(tried);
    }

    /** NaN for a signal that is all zero. */
    public double best() {
        Map.Entry<Double, Double> least = Collections.min(entropies.entrySet(), Map.Entry.comparingByValue());
        return least.getValue().isNaN() ? Double.NaN : least.getKey();
    }

    private static SortedMap<Double, Double> measure(IntStream steps, double[] signal, double rateHz, Gabor grid) {
        return new TreeMap<>(Arrays.stream(steps.toArray())
                .parallel()
                .mapToObj(step -> (double) step / TENTHS)
                .collect(Collectors.toMap(
                        gamma -> gamma,
                        gamma -> GaborEntropies.of(
                                        signal, FilterBank.forLength(grid.withGamma(gamma), rateHz, signal.length))
                                .time())));
    }
}
