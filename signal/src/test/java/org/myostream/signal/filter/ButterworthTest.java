package org.myostream.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Expected impulse responses are from SciPy 1.10's butter and sosfilt. Even orders are covered by the oracle. */
class ButterworthTest {
    @Test
    void anOddOrderBandPassMatchesSciPy() {
        assertThat(impulseResponse(Butterworth.bandPass(3, 20, 300, 1000)))
                .containsExactly(
                        new double[] {
                            0.217890126902,
                            0.486136768914,
                            0.094709870034,
                            -0.404140703095,
                            -0.217308098744,
                            -0.029643230317
                        },
                        within(1e-11));
    }

    @Test
    void anOddOrderBandStopMatchesSciPy() {
        assertThat(impulseResponse(Butterworth.bandStop(3, 55, 63, 1000)))
                .containsExactly(
                        new double[] {
                            0.950971887923,
                            -0.089126763243,
                            -0.066376409482,
                            -0.035935955036,
                            -0.002262158607,
                            0.029978417857
                        },
                        within(1e-11));
    }

    private static double[] impulseResponse(List<Biquad> sections) {
        Cascade filter = new Cascade(sections);
        double[] x = {1, 0, 0, 0, 0, 0};
        filter.apply(filter.newState(), x, 0, x.length);
        return x;
    }
}
