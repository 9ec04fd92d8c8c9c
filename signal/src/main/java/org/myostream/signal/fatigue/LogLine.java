package org.myostream.signal.fatigue;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.myostream.signal.finding.Evidence;

/** The least-squares line through the logarithm of a quantity against time, updated by Welford's method. */
public final class LogLine {
    private static final double PCT_PER_MIN = 100 * 60;

    private long count;
    private double firstS;
    private double lastS;
    private double meanS;
    private double meanLog;
    private double timeSquares;
    private double products;
    private double logSquares;

    /** Adds a point, unless it is undefined. Times must rise. */
    public void add(double atS, double log) {
        if (!Double.isFinite(log)) {
            return;
        }
        if (count++ == 0) {
            firstS = atS;
        }
        lastS = atS;
        double timeStep = atS - meanS;
        double logStep = log - meanLog;
        meanS += timeStep / count;
        meanLog += logStep / count;
        timeSquares += timeStep * (atS - meanS);
        products += timeStep * (log - meanLog);
        logSquares += logStep * (log - meanLog);
    }

    long count() {
        return count;
    }

    /** The fitted logarithm at the first point. */
    double start() {
        return meanLog + slope() * (firstS - meanS);
    }

    /** The fitted logarithm at the last point. */
    double end() {
        return start() + change();
    }

    double change() {
        return slope() * (lastS - firstS);
    }

    /** The fitted change, in % of the fitted starting value per minute. */
    double pctPerMin() {
        return PCT_PER_MIN * FastMath.expm1(change()) / (lastS - firstS);
    }

    /** The standard error of {@link #pctPerMin}, taking the points as independent. */
    double standardErrorPctPerMin() {
        double residual = Math.max(0, logSquares - slope() * products) / (count - 2);
        return count < 3 ? Double.NaN : PCT_PER_MIN * FastMath.exp(change()) * Math.sqrt(residual / timeSquares);
    }

    /** The evidence that this line of median frequency and one of RMS give. */
    public Evidence evidenceWith(LogLine rms) {
        return evidence(start(), end(), rms.change(), Evidence.Jasa.of(rms.change(), change()), Double.NaN);
    }

    /** Evidence with this line's slope. The other values are logarithms. */
    Evidence evidence(
            double baseline, double current, double amplitudeChange, Evidence.@Nullable Jasa jasa, double shift) {
        return new Evidence(
                FastMath.exp(baseline),
                FastMath.exp(current),
                pctPerMin(),
                standardErrorPctPerMin(),
                100 * FastMath.expm1(amplitudeChange),
                jasa,
                100 * FastMath.expm1(shift),
                Double.NaN,
                Double.NaN);
    }

    private double slope() {
        return products / timeSquares;
    }

    public void save(DataOutput out) throws IOException {
        out.writeLong(count);
        for (double value : new double[] {firstS, lastS, meanS, meanLog, timeSquares, products, logSquares}) {
            out.writeDouble(value);
        }
    }

    public void load(DataInput in) throws IOException {
        count = in.readLong();
        firstS = in.readDouble();
        lastS = in.readDouble();
        meanS = in.readDouble();
        meanLog = in.readDouble();
        timeSquares = in.readDouble();
        products = in.readDouble();
        logSquares = in.readDouble();
    }
}
