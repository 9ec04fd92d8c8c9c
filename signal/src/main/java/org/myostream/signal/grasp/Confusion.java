package org.myostream.signal.grasp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How trials were classified: {@code counts.get(actual).get(predicted)}, both in the order of {@code grasps}. */
public record Confusion(List<String> grasps, List<List<Integer>> counts) {
    static Confusion of(List<String> grasps, int[][] counts) {
        return new Confusion(
                grasps,
                Stream.of(counts)
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList());
    }

    public int trials() {
        return counts.stream().flatMap(List::stream).mapToInt(count -> count).sum();
    }

    public int correct() {
        return IntStream.range(0, grasps.size()).map(k -> counts.get(k).get(k)).sum();
    }

    /** NaN for no trials. */
    public double accuracyPct() {
        return 100.0 * correct() / trials();
    }
}
