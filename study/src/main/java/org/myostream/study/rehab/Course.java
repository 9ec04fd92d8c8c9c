package org.myostream.study.rehab;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * One feature of one muscle over a subject's sessions. An undefined value is NaN.
 *
 * @param reference the feature's value in the reference session
 * @param visits in order of time
 */
public record Course(String muscle, String feature, double reference, List<Visit> visits) {
    private static final double SECONDS_PER_WEEK = 7 * 24 * 3600;

    /** The feature in one session, and the MVIC that applies to that session. */
    public record Visit(String session, Instant start, double value, double mvic) {}

    /** Positive for a rise, also from a negative reference. */
    public double changePct(Visit visit) {
        return reference == 0 ? Double.NaN : 100 * (visit.value - reference) / Math.abs(reference);
    }

    /** The least-squares slope of {@link #changePct} from one session to the next. */
    public double trendPctPerSession() {
        return fit(visits::indexOf, this::changePct).getSlope();
    }

    /** The same against time. NaN if the sessions lie within a day, as files that state no date do. */
    public double trendPctPerWeek() {
        if (visits.isEmpty()
                || Duration.between(visits.get(0).start, visits.get(visits.size() - 1).start)
                                .toDays()
                        < 1) {
            return Double.NaN;
        }
        return fit(visit -> (double) visit.start.getEpochSecond() / SECONDS_PER_WEEK, this::changePct)
                .getSlope();
    }

    /** Pearson's r. NaN for fewer than three sessions, or if they share one MVIC. */
    public double mvicCorrelation() {
        SimpleRegression line = fit(Visit::mvic, Visit::value);
        return line.getN() < 3 || Double.isNaN(line.getSlope()) ? Double.NaN : line.getR();
    }

    private SimpleRegression fit(ToDoubleFunction<Visit> x, ToDoubleFunction<Visit> y) {
        SimpleRegression line = new SimpleRegression();
        for (Visit visit : visits) {
            if (Double.isFinite(x.applyAsDouble(visit)) && Double.isFinite(y.applyAsDouble(visit))) {
                line.addData(x.applyAsDouble(visit), y.applyAsDouble(visit));
            }
        }
        return line;
    }
}
