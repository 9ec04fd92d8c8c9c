package org.myostream.signal.filter;

import java.util.List;

/**
 * Second-order sections in series. Immutable: each channel keeps its own state array.
 *
 * <p>One section alone waits on its previous output at every sample. Three in a pass keep the processor busy, and
 * direct form I lets a section's past outputs serve as the next one's past inputs.
 */
public final class Cascade {
    private static final int SECTIONS_PER_PASS = 3;
    private static final int STATE_PER_PASS = 2 * (SECTIONS_PER_PASS + 1);
    private static final double NEGLIGIBLE = 1e-60;

    private final Biquad[] sections;

    public Cascade(List<Biquad> sections) {
        int passes = (sections.size() + SECTIONS_PER_PASS - 1) / SECTIONS_PER_PASS;
        this.sections = new Biquad[passes * SECTIONS_PER_PASS];
        for (int i = 0; i < this.sections.length; i++) {
            this.sections[i] = i < sections.size() ? sections.get(i) : Biquad.IDENTITY;
        }
    }

    /** The state of a filter at rest. */
    public double[] newState() {
        return new double[sections.length / SECTIONS_PER_PASS * STATE_PER_PASS];
    }

    /** Filters {@code values[from, to)} in place. */
    public void apply(double[] state, double[] values, int from, int to) {
        for (int pass = 0; pass * SECTIONS_PER_PASS < sections.length; pass++) {
            applyPass(pass * SECTIONS_PER_PASS, state, pass * STATE_PER_PASS, values, from, to);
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

    private void applyPass(int first, double[] state, int at, double[] values, int from, int to) {
        Biquad p = sections[first];
        Biquad q = sections[first + 1];
        Biquad r = sections[first + 2];
        double gain = p.gain() * q.gain() * r.gain();
        double x1 = state[at];
        double x2 = state[at + 1];
        double u1 = state[at + 2];
        double u2 = state[at + 3];
        double v1 = state[at + 4];
        double v2 = state[at + 5];
        double y1 = state[at + 6];
        double y2 = state[at + 7];
        for (int i = from; i < to; i++) {
            double x = values[i] * gain;
            double u = p.b2() * x2 - p.a2() * u2 + p.b1() * x1 + x - p.a1() * u1;
            double v = q.b2() * u2 - q.a2() * v2 + q.b1() * u1 + u - q.a1() * v1;
            double y = r.b2() * v2 - r.a2() * y2 + r.b1() * v1 + v - r.a1() * y1;
            values[i] = y;
            x2 = x1;
            x1 = x;
            u2 = u1;
            u1 = u;
            v2 = v1;
            v1 = v;
            y2 = y1;
            y1 = y;
        }
        state[at] = x1;
        state[at + 1] = x2;
        state[at + 2] = u1;
        state[at + 3] = u2;
        state[at + 4] = v1;
        state[at + 5] = v2;
        state[at + 6] = y1;
        state[at + 7] = y2;
    }
}
