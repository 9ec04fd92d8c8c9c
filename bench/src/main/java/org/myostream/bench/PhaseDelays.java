package org.myostream.bench;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.SynchronizedDescriptiveStatistics;

/** The delays of a live load's results, in ms, by the phase of the run in which each came. Thread-safe. */
final class PhaseDelays {
    private final Map<Integer, DescriptiveStatistics> phases = new ConcurrentHashMap<>();
    private final LiveLoad load;
    private final int phaseSeconds;

    PhaseDelays(LiveLoad load, int phaseSeconds) {
        this.load = load;
        this.phaseSeconds = phaseSeconds;
    }

    /** A result has just come that needed the muscle's first {@code seconds} of signal. */
    void heard(String muscle, double seconds) {
        in((int) load.elapsedSeconds() / phaseSeconds).addValue(load.millisSinceDue(muscle, seconds));
    }

    DescriptiveStatistics in(int phase) {
        return phases.computeIfAbsent(phase, first -> new SynchronizedDescriptiveStatistics());
    }
}
