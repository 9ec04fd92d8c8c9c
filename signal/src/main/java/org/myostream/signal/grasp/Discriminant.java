package org.myostream.signal.grasp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.FastMath;

/**
 * Linear discriminant analysis with equal priors. Class k scores w_k . x + b_k, with w_k = S^-1 m_k and
 * b_k = -w_k . m_k / 2. The pooled covariance S is shrunk towards its diagonal, which keeps it invertible when
 * features are many and correlated and trials are few.
 *
 * @param weights for each class, b and then w
 */
record Discriminant(List<List<Double>> weights) {
    private static final double LEAST_SPREAD = 1e-6;

    /** Fits to {@code classes[class][trial][feature]}. */
    static Discriminant fit(double[][][] classes, double shrinkage) {
        int size = classes[0][0].length;
        List<RealVector> means = Stream.of(classes).map(Discriminant::mean).toList();
        RealMatrix residuals = MatrixUtils.createRealMatrix(IntStream.range(0, classes.length)
                .boxed()
                .flatMap(k -> Stream.of(classes[k])
                        .map(x -> new ArrayRealVector(x).subtract(means.get(k)).toArray()))
                .toArray(double[][]::new));
        int freedom = Math.max(1, residuals.getRowDimension() - classes.length);
        RealMatrix pooled = residuals.transpose().multiply(residuals).scalarMultiply(1.0 / freedom);
        RealVector spread = new ArrayRealVector(size);
        for (int j = 0; j < size; j++) {
            spread.setEntry(j, Math.max(LEAST_SPREAD, Math.sqrt(pooled.getEntry(j, j))));
        }
        double[][] correlation = new double[size][size];
        for (int i = 0; i < size; i++) {
            correlation[i][i] = 1;
            for (int j = 0; j < i; j++) {
                correlation[i][j] = (1 - shrinkage) * pooled.getEntry(i, j) / spread.getEntry(i) / spread.getEntry(j);
                correlation[j][i] = correlation[i][j];
            }
        }
        DecompositionSolver solver = new CholeskyDecomposition(MatrixUtils.createRealMatrix(correlation)).getSolver();
        // Scores count only against each other, so they are taken about the centre, where they are small.
        RealVector centre = mean(means.stream().map(RealVector::toArray).toArray(double[][]::new));
        List<List<Double>> weights = new ArrayList<>();
        for (RealVector mean : means) {
            RealVector w = solver.solve(mean.subtract(centre).ebeDivide(spread)).ebeDivide(spread);
            weights.add(DoubleStream.concat(
                            DoubleStream.of(-w.dotProduct(mean.add(centre)) / 2), Arrays.stream(w.toArray()))
                    .boxed()
                    .toList());
        }
        return new Discriminant(List.copyOf(weights));
    }

    private static RealVector mean(double[][] rows) {
        RealVector sum = new ArrayRealVector(rows[0].length);
        for (double[] row : rows) {
            sum = sum.add(new ArrayRealVector(row));
        }
        return sum.mapDivide(rows.length);
    }

    /** The most probable class, and its posterior probability. */
    record Choice(int index, double probability) {}

    Choice choose(double[] x) {
        double[] scores = new double[weights.size()];
        int best = 0;
        for (int k = 0; k < scores.length; k++) {
            List<Double> w = weights.get(k);
            scores[k] = w.get(0);
            for (int j = 0; j < x.length; j++) {
                scores[k] += w.get(j + 1) * x[j];
            }
            best = scores[k] > scores[best] ? k : best;
        }
        double odds = 0;
        for (double score : scores) {
            odds += FastMath.exp(score - scores[best]);
        }
        return new Choice(best, 1 / odds);
    }
}
