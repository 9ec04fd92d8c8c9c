package org.myostream.producers.simulate;

import java.time.Duration;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.myostream.producers.simulate.SimulatedSession.Track;
import org.myostream.schemas.SessionKey;

/**
 * One subject, and the settings that a scenario records them with.
 *
 * @param key the subject, with the name that a scenario of one session uses
 * @param take what sets this session's noise apart; not its name, which the caller may choose
 * @param number the subject's place among all sites' subjects, from 0
 * @param repeats the trials or weeks of a scenario that has several
 */
record Setup(
        SessionKey key,
        String take,
        int number,
        long seed,
        String profile,
        double rateHz,
        double mainsHz,
        double seconds,
        int repeats) {

    /** The same in each of the subject's sessions. */
    Muscle muscle(String name) {
        return Muscle.of(Dice.seed(seed, name));
    }

    /** Different in each session. */
    long seedFor(String purpose) {
        return Dice.seed(Dice.seed(seed, take), purpose);
    }

    Track track(String name, Curve effort, Curve fatigue) {
        return track(name, muscle(name), effort, fatigue);
    }

    Track track(String name, Muscle muscle, Curve effort, Curve fatigue) {
        return new Track(name, () -> signal(name, muscle, effort, fatigue));
    }

    DoubleSupplier signal(String name, Muscle muscle, Curve effort, Curve fatigue) {
        return muscle.signal(seedFor(name), this, effort, fatigue);
    }

    Setup named(String session, double sessionSeconds) {
        SessionKey renamed = new SessionKey(key.study(), key.site(), key.subject(), session);
        return new Setup(renamed, session, number, seed, profile, rateHz, mainsHz, sessionSeconds, repeats);
    }

    SimulatedSession session(boolean tires, List<Double> onsetsSeconds, List<Track> tracks) {
        return new SimulatedSession(this, Duration.ZERO, tires, onsetsSeconds, tracks);
    }
}
