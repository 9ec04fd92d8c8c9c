package org.myostream.signal.gait;

/** The clock that all muscles share, whatever their rates: tick k is k / 100 s after the session's first sample. */
final class Ticks {
    static final int PER_SECOND = 100;

    private Ticks() {}

    static long of(double seconds) {
        return Math.round(seconds * PER_SECOND);
    }

    static double seconds(double ticks) {
        return ticks / PER_SECOND;
    }
}
