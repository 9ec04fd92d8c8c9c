package org.myostream.signal.fatigue;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * Looks for a steady fall in the latest points of a history, over spans that each are a fifth longer than the last.
 *
 * <p>A span of n points passes if its least-squares slope is steep enough, in standard errors. Each look is a chance
 * for noise, so the threshold grows with the age of the effort, in points: by 0.4 ln(age / n), and once the history is
 * full by a further 0.6 ln(age / 120).
 */
final class SlideSearch {
    private static final double SPAN_GROWTH = 1.22;
    private static final double CHANCES_WEIGHT = 0.4;
    private static final double LONG_EFFORT_WEIGHT = 0.6;

    /** A jump that explains this many more residual variances than the line is a jump, not a slide. */
    private static final double JUMP_ADVANTAGE = 6;

    /** A step in log RMS of this size is a change of force or gain. */
    private static final double AMPLITUDE_STEP = 0.2;

    /** How much of the threshold the slope must keep once such a step is taken out. */
    private static final double SHARE_AFTER_STEP = 0.7;

    /** What a span must show: its length, its fall as a logarithm, and its steepness. */
    record Demand(int minPoints, double minFall, double standardErrors) {}

    private SlideSearch() {}

    /** The length of the span that passes by the widest margin, or 0 if none does. */
    static int bestSpan(History history, Demand demand, FatigueSettings settings) {
        int best = 0;
        double bestMargin = 0;
        int last = history.size() - 1;
        double sum = 0;
        double moment = 0;
        double squares = 0;
        int n = 0;
        for (int span = demand.minPoints(); span <= history.size(); span = longer(span)) {
            for (; n < span; n++) {
                double value = history.value(last - n) - history.value(last);
                sum += value;
                moment += n * value;
                squares += value * value;
            }
            // Positions count back in time, so a fall is a positive slope.
            double slope = (moment - sum * (n - 1) / 2) / positionSquares(n);
            if (slope * n > demand.minFall()) {
                double residual = squares - sum * sum / n - slope * slope * positionSquares(n);
                double margin = errors(slope, positionSquares(n), residual, n - 2)
                        - demand.standardErrors()
                        - surcharge(history, n);
                if (margin > bestMargin && isSlide(history, n, settings)) {
                    best = n;
                    bestMargin = margin;
                }
            }
        }
        return best;
    }

    private static double surcharge(History history, int n) {
        double age = (double) history.age();
        return CHANCES_WEIGHT * FastMath.log(age / n) + LONG_EFFORT_WEIGHT * FastMath.log(age / history.size());
    }

    private static int longer(int span) {
        return span == History.CAPACITY
                ? Integer.MAX_VALUE
                : Math.min(History.CAPACITY, (int) Math.round(span * SPAN_GROWTH));
    }

    /** Rules out what else lowers a spectrum: easing off, a jump, and a step in force. */
    private static boolean isSlide(History history, int n, FatigueSettings settings) {
        int from = history.size() - n;
        Shape value = new Shape(i -> history.value(from + i), n);
        Shape rms = new Shape(i -> history.rms(from + i), n);
        if (rms.slope() * n < -settings.maxAmplitudeFall()) {
            return false;
        }
        double jump = value.explainedByStep(value.bestStep());
        if ((jump - value.explainedByLine()) * (n - 2) > JUMP_ADVANTAGE * (value.squares - jump)) {
            return false;
        }
        int step = rms.bestStep();
        boolean forceStepped =
                Math.abs(rms.stepHeight(step)) > AMPLITUDE_STEP && rms.explainedByStep(step) > rms.explainedByLine();
        return !forceStepped || value.errorsOfFallBeside(step) > SHARE_AFTER_STEP * settings.standardErrors();
    }

    private static double positionSquares(int n) {
        return n * (n * (double) n - 1) / 12;
    }

    private static double errors(double slope, double positionSquares, double residual, int freedom) {
        return slope / Math.sqrt(Math.max(0, residual) / freedom / positionSquares);
    }

    /** A series about its mean, fitted by a line, by a step before some point, or by both. */
    private static final class Shape {
        private final int n;

        /** The sum of the centred values before each point. */
        private final double[] before;

        private double moment;
        private double squares;

        Shape(IntToDoubleFunction values, int n) {
            this.n = n;
            before = new double[n + 1];
            double mean = 0;
            for (int i = 0; i < n; i++) {
                mean += values.applyAsDouble(i) / n;
            }
            for (int i = 0; i < n; i++) {
                double centred = values.applyAsDouble(i) - mean;
                before[i + 1] = before[i] + centred;
                moment += i * centred;
                squares += centred * centred;
            }
        }

        double slope() {
            return moment / positionSquares(n);
        }

        double explainedByLine() {
            return slope() * moment;
        }

        double stepHeight(int at) {
            return -before[at] * n / at / (n - at);
        }

        double explainedByStep(int at) {
            return -before[at] * stepHeight(at);
        }

        int bestStep() {
            int best = 1;
            for (int at = 2; at < n; at++) {
                best = explainedByStep(at) > explainedByStep(best) ? at : best;
            }
            return best;
        }

        /** The fall, in standard errors, of two parallel lines that meet the step from either side. */
        double errorsOfFallBeside(int at) {
            double positions = positionSquares(at) + positionSquares(n - at);
            double within = moment + before[at] * n / 2;
            double residual = squares - explainedByStep(at) - within * within / positions;
            return errors(-within / positions, positions, residual, n - 3);
        }
    }
}
