package org.myostream.producers.simulate;

import java.util.function.DoubleSupplier;

/**
 * A muscle under its electrodes.
 *
 * @param rmsUv the amplitude at effort 1, when fresh
 * @param pitch where the fresh spectrum lies, 1 being typical
 */
record Muscle(double rmsUv, double pitch, double noiseUv, double humUv) {
    /** Full fatigue slows conduction and recruits more units by these shares. */
    private static final double COMPRESSION = 0.36;

    private static final double GROWTH = 0.45;

    private static final double TICK_SECONDS = 0.004;
    private static final double TREMOR_SHARE = 0.05;
    private static final double TREMOR_SECONDS = 0.4;

    /** Muscles differ between people, but stay the same for one seed. */
    static Muscle of(long seed) {
        Dice dice = new Dice(seed);
        return new Muscle(dice.between(180, 420), dice.between(0.9, 1.12), dice.between(2.5, 5), dice.between(1, 4));
    }

    Muscle amplified(double gain) {
        return new Muscle(rmsUv * gain, pitch, noiseUv * gain, humUv * gain);
    }

    Muscle pitched(double factor) {
        return new Muscle(rmsUv, pitch * factor, noiseUv, humUv);
    }

    /** Its signal in microvolts, for an effort and a fatigue (0 fresh, 1 spent) that follow time. */
    DoubleSupplier signal(long seed, Setup setup, Curve effort, Curve fatigue) {
        return new Signal(new Dice(seed), setup, effort, fatigue);
    }

    private final class Signal implements DoubleSupplier {
        private final Dice dice;
        private final double rateHz;
        private final Curve effort;
        private final Curve fatigue;
        private final ShapedNoise activity;
        private final Oscillator hum;
        private final Oscillator thirdHarmonic;
        private final int tickSamples;
        private final double tremorKept;
        private long index;
        private int untilTick;
        private double tremor;
        private double amplitudeUv;

        Signal(Dice dice, Setup setup, Curve effort, Curve fatigue) {
            this.dice = dice;
            this.effort = effort;
            this.fatigue = fatigue;
            rateHz = setup.rateHz();
            activity = new ShapedNoise(dice, rateHz);
            hum = new Oscillator(setup.mainsHz(), rateHz, dice.between(0, 2 * Math.PI));
            thirdHarmonic = new Oscillator(3 * setup.mainsHz(), rateHz, dice.between(0, 2 * Math.PI));
            tickSamples = (int) Math.max(1, Math.round(TICK_SECONDS * rateHz));
            tremorKept = StrictMath.exp(-tickSamples / rateHz / TREMOR_SECONDS);
        }

        @Override
        public double getAsDouble() {
            if (untilTick-- == 0) {
                tick();
            }
            return amplitudeUv * activity.next()
                    + noiseUv * dice.bell()
                    + humUv * (hum.getAsDouble() + 0.25 * thirdHarmonic.getAsDouble());
        }

        private void tick() {
            double seconds = (index + tickSamples / 2.0) / rateHz;
            double tired = fatigue.at(seconds);
            tremor = tremorKept * tremor + Math.sqrt(1 - tremorKept * tremorKept) * dice.bell();
            amplitudeUv = rmsUv * effort.at(seconds) * (1 + GROWTH * tired) * (1 + TREMOR_SHARE * tremor);
            activity.tune(pitch * (1 - COMPRESSION * tired));
            index += tickSamples;
            untilTick = tickSamples - 1;
        }
    }
}
