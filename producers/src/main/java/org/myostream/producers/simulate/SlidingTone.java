package org.myostream.producers.simulate;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.myostream.producers.simulate.SimulatedSession.Track;

/**
 * The threshold screen's test signal, as at an amplifier's output: a tone that slides down and grows, with a neighbour
 * on each side, hum, and Gaussian, gamma and Poisson noise.
 *
 * @param toneHz the tone's frequency over the 120 s
 * @param rmsMv the RMS of everything but the hum
 */
record SlidingTone(Curve toneHz, Curve rmsMv) {
    static final SlidingTone HEALTHY = new SlidingTone(
            Curve.through(0, 100, 30, 90.8, 90, 73, 120, 69),
            Curve.through(0, 127, 30, 182, 90, 292, 109, 327, 113, 90, 120, 40));
    static final SlidingTone INJURED = new SlidingTone(
            Curve.through(0, 100, 50, 80, 100, 70, 120, 68),
            Curve.through(0, 65, 50, 90, 99.5, 112, 100.5, 20, 120, 15));

    private static final double SCRIPT_SECONDS = 120;
    private static final double NEIGHBOUR_HZ = 8;
    private static final double NEIGHBOUR_SHARE = 0.15;
    private static final double NOISE_SHARE = 0.06;
    private static final double HUM_MV = 40;
    private static final double TOTAL =
            Math.sqrt(1 + 2 * NEIGHBOUR_SHARE * NEIGHBOUR_SHARE + 3 * NOISE_SHARE * NOISE_SHARE);

    List<SimulatedSession> sessions(Setup setup) {
        return List.of(setup.session(true, List.of(), List.of(new Track("rectus_femoris", () -> new Signal(setup)))));
    }

    private final class Signal implements DoubleSupplier {
        private final Setup setup;
        private final Dice dice;
        private final Oscillator hum;
        private long index;
        private double phase;

        Signal(Setup setup) {
            this.setup = setup;
            dice = new Dice(setup.seedFor("noise"));
            hum = new Oscillator(setup.mainsHz(), setup.rateHz(), 0);
        }

        @Override
        public double getAsDouble() {
            double seconds = index++ / setup.rateHz();
            double scriptSeconds = seconds * SCRIPT_SECONDS / setup.seconds();
            phase = (phase + 2 * Math.PI * toneHz.at(scriptSeconds) / setup.rateHz()) % (2 * Math.PI);
            // Opposite signs keep the neighbours from beating the amplitude.
            double apart = 2 * Math.PI * NEIGHBOUR_HZ * seconds;
            double neighbours = StrictMath.sin(phase + apart) - StrictMath.sin(phase - apart);
            double tones = Math.sqrt(2) * (StrictMath.sin(phase) + NEIGHBOUR_SHARE * neighbours);
            double gamma = (dice.exponential() + dice.exponential() - 2) / Math.sqrt(2);
            double poisson = (dice.poisson(4) - 4) / 2.0;
            double noise = NOISE_SHARE * (dice.gaussian() + gamma + poisson);
            return 1000 * (rmsMv.at(scriptSeconds) * (tones + noise) / TOTAL + HUM_MV * hum.getAsDouble());
        }
    }
}
