package org.myostream.producers.simulate;

/** A quantity that follows time, or the phase of a movement. */
@FunctionalInterface
interface Curve {
    Curve ZERO = x -> 0;

    double at(double x);

    /** Straight lines through x0, y0, x1, y1, ..., level beyond both ends. */
    static Curve through(double... points) {
        return x -> {
            if (x <= points[0]) {
                return points[1];
            }
            for (int i = 2; i < points.length; i += 2) {
                if (x < points[i]) {
                    double share = (x - points[i - 2]) / (points[i] - points[i - 2]);
                    return points[i - 1] + share * (points[i + 1] - points[i - 1]);
                }
            }
            return points[points.length - 1];
        };
    }

    /** Rises smoothly from 0 to 1, stays there, and falls back. */
    static Curve burst(double start, double full, double release, double end) {
        Curve trapezoid = through(start, 0, full, 1, release, 1, end, 0);
        return x -> {
            double y = trapezoid.at(x);
            return y * y * (3 - 2 * y);
        };
    }

    default Curve times(Curve other) {
        return x -> at(x) * other.at(x);
    }
}
