package org.myostream.signal.filter;

import java.util.ArrayList;
import java.util.List;

/**
 * Second-order sections in series, in transposed direct form II. Immutable: each channel keeps its own state array.
 *
 * <p>One section alone waits on its previous output at every sample, so several run in one pass. Their zeros all lie
 * on the unit circle, which saves multiplications: a band-pass section's numerator is 1 - 1/z², and that of a notch, a
 * band-stop or a low-pass is 1 + b1/z + 1/z². The default profile takes one pass of each kind.
 */
public final class Cascade {
    private static final int BAND_SECTIONS = 4;
    private static final int NOTCH_SECTIONS = 5;
    private static final int STATE_PER_PASS = 2 * NOTCH_SECTIONS;
    private static final double NEGLIGIBLE = 1e-60;

    private final Biquad[][] passes;

    public Cascade(List<Biquad> sections) {
        List<Biquad> band =
                sections.stream().filter(s -> s.b2() == -1 && s.b1() == 0).toList();
        List<Biquad> notch = sections.stream().filter(s -> s.b2() == 1).toList();
        if (band.size() + notch.size() != sections.size()) {
            throw new IllegalArgumentException("A section's zeros lie off the unit circle: " + sections);
        }
        List<Biquad[]> grouped = new ArrayList<>();
        // A section whose poles are its zeros passes every sample exactly, and its state stays 0.
        group(band, BAND_SECTIONS, new Biquad(1, 0, -1, 0, -1), grouped);
        group(notch, NOTCH_SECTIONS, new Biquad(1, 0, 1, 0, 1), grouped);
        passes = grouped.toArray(Biquad[][]::new);
    }

    /** The state of a filter at rest. */
    public double[] newState() {
        return new double[passes.length * STATE_PER_PASS];
    }

    /** Filters {@code values[from, to)} in place. */
    public void apply(double[] state, double[] values, int from, int to) {
        for (int i = 0; i < passes.length; i++) {
            if (passes[i].length == BAND_SECTIONS) {
                bandPass(passes[i], state, i * STATE_PER_PASS, values, from, to);
            } else {
                notchPass(passes[i], state, i * STATE_PER_PASS, values, from, to);
            }
        }
    }

    /**
     * Zeroes state that has died away, before it reaches the subnormal numbers that slow a processor down. Call it at
     * fixed sample indices, so that results do not depend on how the signal was cut.
     */
    public static void settle(double[] state) {
        for (int i = 0; i < state.length; i++) {
            if (Math.abs(state[i]) < NEGLIGIBLE) {
                state[i] = 0;
            }
        }
    }

    private static void group(List<Biquad> sections, int size, Biquad filler, List<Biquad[]> passes) {
        for (int first = 0; first < sections.size(); first += size) {
            Biquad[] pass = new Biquad[size];
            for (int i = 0; i < size; i++) {
                pass[i] = first + i < sections.size() ? sections.get(first + i) : filler;
            }
            passes.add(pass);
        }
    }

    private static void bandPass(Biquad[] pass, double[] state, int at, double[] values, int from, int to) {
        Biquad p = pass[0];
        Biquad q = pass[1];
        Biquad r = pass[2];
        Biquad s = pass[3];
        double gain = p.gain() * q.gain() * r.gain() * s.gain();
        double p1 = state[at];
        double p2 = state[at + 1];
        double q1 = state[at + 2];
        double q2 = state[at + 3];
        double r1 = state[at + 4];
        double r2 = state[at + 5];
        double s1 = state[at + 6];
        double s2 = state[at + 7];
        for (int i = from; i < to; i++) {
            double x = values[i] * gain;
            double pOut = x - p1;
            p1 = p2 + p.a1() * pOut;
            p2 = x + p.a2() * pOut;
            double qOut = pOut - q1;
            q1 = q2 + q.a1() * qOut;
            q2 = pOut + q.a2() * qOut;
            double rOut = qOut - r1;
            r1 = r2 + r.a1() * rOut;
            r2 = qOut + r.a2() * rOut;
            double sOut = rOut - s1;
            s1 = s2 + s.a1() * sOut;
            s2 = rOut + s.a2() * sOut;
            values[i] = sOut;
        }
        state[at] = p1;
        state[at + 1] = p2;
        state[at + 2] = q1;
        state[at + 3] = q2;
        state[at + 4] = r1;
        state[at + 5] = r2;
        state[at + 6] = s1;
        state[at + 7] = s2;
    }

    private static void notchPass(Biquad[] pass, double[] state, int at, double[] values, int from, int to) {
        Biquad p = pass[0];
        Biquad q = pass[1];
        Biquad r = pass[2];
        Biquad s = pass[3];
        Biquad t = pass[4];
        double gain = p.gain() * q.gain() * r.gain() * s.gain() * t.gain();
        double p1 = state[at];
        double p2 = state[at + 1];
        double q1 = state[at + 2];
        double q2 = state[at + 3];
        double r1 = state[at + 4];
        double r2 = state[at + 5];
        double s1 = state[at + 6];
        double s2 = state[at + 7];
        double t1 = state[at + 8];
        double t2 = state[at + 9];
        for (int i = from; i < to; i++) {
            double x = values[i] * gain;
            double pOut = x + p1;
            p1 = p.b1() * x + p2 - p.a1() * pOut;
            p2 = x - p.a2() * pOut;
            double qOut = pOut + q1;
            q1 = q.b1() * pOut + q2 - q.a1() * qOut;
            q2 = pOut - q.a2() * qOut;
            double rOut = qOut + r1;
            r1 = r.b1() * qOut + r2 - r.a1() * rOut;
            r2 = qOut - r.a2() * rOut;
            double sOut = rOut + s1;
            s1 = s.b1() * rOut + s2 - s.a1() * sOut;
            s2 = rOut - s.a2() * sOut;
            double tOut = sOut + t1;
            t1 = t.b1() * sOut + t2 - t.a1() * tOut;
            t2 = sOut - t.a2() * tOut;
            values[i] = tOut;
        }
        state[at] = p1;
        state[at + 1] = p2;
        state[at + 2] = q1;
        state[at + 3] = q2;
        state[at + 4] = r1;
        state[at + 5] = r2;
        state[at + 6] = s1;
        state[at + 7] = s2;
        state[at + 8] = t1;
        state[at + 9] = t2;
    }
}
