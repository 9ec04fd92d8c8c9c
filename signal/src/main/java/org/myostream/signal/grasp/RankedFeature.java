package org.myostream.signal.grasp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * A feature's place in a greedy ranking, in which the next is the one with the greatest separability x (1 -
 * redundancy²).
 *
 * @param separability Fisher's ratio: the sum of squares between the grasps over that within them
 * @param redundancy the largest magnitude of its Pearson correlation with a feature ranked above it
 * @param closest that feature; null for the first
 */
public record RankedFeature(
        Predictor predictor,
        double separability,
        double redundancy,
        @Nullable Predictor closest) {

    static List<RankedFeature> rank(List<Predictor> predictors, double[][][] classes) {
        Map<Predictor, double[]> columns = new HashMap<>();
        List<RankedFeature> left = new ArrayList<>();
        for (int j = 0; j < predictors.size(); j++) {
            int feature = j;
            List<double[]> byClass = Stream.of(classes)
                    .map(trials ->
                            Stream.of(trials).mapToDouble(x -> x[feature]).toArray())
                    .toList();
            double[] all = byClass.stream().flatMapToDouble(Arrays::stream).toArray();
            if (StatUtils.max(all) > StatUtils.min(all)) {
                double within =
                        byClass.stream().mapToDouble(RankedFeature::squares).sum();
                columns.put(predictors.get(j), all);
                left.add(new RankedFeature(predictors.get(j), (squares(all) - within) / within, 0, null));
            }
        }
        List<RankedFeature> ranked = new ArrayList<>();
        while (!left.isEmpty()) {
            RankedFeature best = Collections.max(left, Comparator.comparingDouble(RankedFeature::merit));
            left.remove(best);
            ranked.add(best);
            left.replaceAll(other -> other.below(
                    best.predictor,
                    new PearsonsCorrelation().correlation(columns.get(best.predictor), columns.get(other.predictor))));
        }
        return ranked;
    }

    private static double squares(double[] values) {
        return StatUtils.populationVariance(values) * values.length;
    }

    private double merit() {
        return separability * (1 - redundancy * redundancy);
    }

    private RankedFeature below(Predictor above, double correlation) {
        double size = Math.min(1, Math.abs(correlation));
        return size > redundancy ? new RankedFeature(predictor, separability, size, above) : this;
    }
}
