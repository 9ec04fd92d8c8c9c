package org.myostream.producers.simulate;

import java.util.List;
import java.util.stream.IntStream;

/** The beats of a repeated movement, each a little early or late and a little stronger or weaker. */
record Rhythm(long seed, double firstSeconds, double periodSeconds, int beats) {
    private static final double TIMING_SHARE = 0.025;
    private static final double FORCE_SHARE = 0.08;

    /** As many whole cycles as fit. */
    static Rhythm filling(double seconds, long seed, double firstSeconds, double periodSeconds) {
        int beats = (int) Math.max(0, (seconds - firstSeconds) / periodSeconds + 0.3);
        return new Rhythm(seed, firstSeconds, periodSeconds, beats);
    }

    List<Double> beatsSeconds() {
        return IntStream.range(0, beats).mapToObj(this::beatSeconds).toList();
    }

    /** Plays {@code shape}, a curve over the phase -0.5 to 1, at every beat. */
    Curve repeat(Curve shape) {
        return seconds -> {
            int near = (int) Math.floor((seconds - firstSeconds) / periodSeconds);
            double sum = 0;
            for (int beat = Math.max(0, near - 1); beat <= Math.min(near + 1, beats - 1); beat++) {
                double force = 1 + FORCE_SHARE * Dice.at(~seed, beat);
                sum += force * shape.at((seconds - beatSeconds(beat)) / periodSeconds);
            }
            return sum;
        };
    }

    private double beatSeconds(int beat) {
        return firstSeconds + periodSeconds * (beat + TIMING_SHARE * Dice.at(seed, beat));
    }
}
