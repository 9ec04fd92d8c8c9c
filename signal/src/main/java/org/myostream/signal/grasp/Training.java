package org.myostream.signal.grasp;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One subject's labelled trials, split in time: the last of each grasp are held out, and nothing is fitted, chosen or
 * ranked on them.
 */
public final class Training {
    /** Cross-validation needs two trials of a grasp left after it takes one away. */
    public static final int FEWEST_TRIALS = 3;

    /** Chosen, like the features and their scale, by cross-validation within the training trials of three people. */
    private static final double SHRINKAGE = 0.1;

    private static final int FOLDS = 4;

    private final List<String> grasps;
    private final List<List<Trial>> training = new ArrayList<>();
    private final List<List<Trial>> heldOut = new ArrayList<>();

    /**
     * Splits the trials.
     *
     * @param trials two or more grasps, each with its trials in order of time, all alike in channels and setup
     * @param holdOut how many of each grasp to hold out; {@link #FEWEST_TRIALS} must remain
     */
    public Training(SortedMap<String, List<Trial>> trials, int holdOut) {
        grasps = List.copyOf(trials.keySet());
        for (List<Trial> ofGrasp : trials.values()) {
            training.add(ofGrasp.subList(0, ofGrasp.size() - holdOut));
            heldOut.add(ofGrasp.subList(ofGrasp.size() - holdOut, ofGrasp.size()));
        }
    }

    public GraspModel fit() {
        SortedMap<String, Trial.Channel> channels = training.get(0).get(0).channels();
        List<Predictor> predictors = Predictor.all(channels.keySet()).stream()
                .filter(predictor -> !TrialFeatures.restatesAnother(predictor.feature()))
                .toList();
        double[][][] seen = matrix(training, predictors);
        Discriminant discriminant = Discriminant.fit(seen, SHRINKAGE);
        int[][] held = new int[grasps.size()][grasps.size()];
        tally(discriminant, matrix(heldOut, predictors), held);
        return new GraspModel(
                channels.values().iterator().next().setup(),
                predictors,
                discriminant,
                Confusion.of(grasps, crossValidate(seen)),
                Confusion.of(grasps, held));
    }

    /** Every feature that varies, the most useful first. */
    public List<RankedFeature> rank() {
        List<Predictor> predictors =
                Predictor.all(training.get(0).get(0).channels().keySet());
        return RankedFeature.rank(predictors, matrix(training, predictors));
    }

    /** Folds are runs of consecutive trials, since neighbours are alike and shuffling would flatter the model. */
    private int[][] crossValidate(double[][][] classes) {
        int[][] counts = new int[grasps.size()][grasps.size()];
        for (int fold = 0; fold < FOLDS; fold++) {
            int left = fold;
            Discriminant discriminant = Discriminant.fit(folds(classes, other -> other != left), SHRINKAGE);
            tally(discriminant, folds(classes, other -> other == left), counts);
        }
        return counts;
    }

    private static double[][][] folds(double[][][] classes, Predicate<Integer> chosen) {
        return Stream.of(classes)
                .map(trials -> IntStream.range(0, trials.length)
                        .filter(i -> chosen.test(i * FOLDS / trials.length))
                        .mapToObj(i -> trials[i])
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private static void tally(Discriminant discriminant, double[][][] classes, int[][] counts) {
        for (int actual = 0; actual < classes.length; actual++) {
            for (double[] trial : classes[actual]) {
                counts[actual][discriminant.choose(trial).index()]++;
            }
        }
    }

    private static double[][][] matrix(List<List<Trial>> classes, List<Predictor> predictors) {
        return classes.stream()
                .map(trials ->
                        trials.stream().map(trial -> trial.scaled(predictors)).toArray(double[][]::new))
                .toArray(double[][][]::new);
    }
}
