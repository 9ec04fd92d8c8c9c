package org.myostream.study.dashboard.live;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.WindowRow;
import org.myostream.signal.finding.Quality;

/**
 * Tells from a channel's windows whether its signal is poor now. The job reports a fault only once it has lasted for
 * seconds, and somebody at the bedside should see it sooner.
 */
final class SignalWatch {
    private static final List<Quality.Flag> FLAGS = List.of(Quality.Flag.values());
    private static final int WINDOWS_TO_RAISE = 2;
    private static final int WINDOWS_TO_CLEAR = 4;

    /** The mains notch rings after a contraction, which looks like weak hum for a window or two. */
    private static final int WINDOWS_OF_WEAK_HUM = 4;

    /** Noise weaker than this share of the muscle's effort is the muscle at rest. */
    private static final double QUIET_SHARE = 0.3;

    private double effortRms;
    private int faulty;
    private boolean onlyWeakHum;
    private int sound;
    private @Nullable String cause;
    private @Nullable String reported;

    static Quality parse(String label) {
        if (label.equals("good")) {
            return Quality.GOOD;
        }
        int flags = 0;
        for (Quality.Flag flag : FLAGS) {
            flags |= label.contains(flag.label()) ? flag.bit() : 0;
        }
        return new Quality(flags, 0);
    }

    void accept(WindowRow window, Quality quality) {
        if (window.getActive() && quality.good()) {
            effortRms += (window.getRms() - effortRms) * (effortRms == 0 ? 1 : 0.1);
        }
        Quality.Flag fault = quality.good() ? null : fault(quality, window.getRms());
        onlyWeakHum = (faulty == 0 || onlyWeakHum)
                && fault == Quality.Flag.MAINS
                && window.getRms() < QUIET_SHARE * effortRms;
        faulty = fault == null ? 0 : faulty + 1;
        sound = fault == null ? sound + 1 : 0;
        if (fault != null && faulty >= (onlyWeakHum ? WINDOWS_OF_WEAK_HUM : WINDOWS_TO_RAISE)) {
            cause = fault.label();
        } else if (sound >= WINDOWS_TO_CLEAR) {
            cause = null;
            reported = null;
        }
    }

    /** The job has reported poor signal. */
    void report(@Nullable String reportedCause) {
        reported = reportedCause;
        sound = 0;
    }

    /** Null while the signal is sound. */
    @Nullable
    String cause() {
        return cause != null ? cause : reported;
    }

    private Quality.@Nullable Flag fault(Quality quality, double rms) {
        for (Quality.Flag flag : FLAGS) {
            if (quality.has(flag) && (flag.label().equals(reported) || counts(flag, rms))) {
                return flag;
            }
        }
        return null;
    }

    /** Before the first effort there is nothing to measure hum and drift against, and any rest has some. */
    private boolean counts(Quality.Flag flag, double rms) {
        return switch (flag) {
            case FLAT, CLIPPED, AFTER_GAP -> true;
            case MAINS, MOVEMENT -> effortRms > 0;
            case NOISE -> effortRms > 0 && rms >= QUIET_SHARE * effortRms;
        };
    }
}
