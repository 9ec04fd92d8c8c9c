package org.myostream.producers.simulate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.myostream.producers.simulate.SimulatedSession.Track;

/** Protocols with several muscles: walking, grasping and ankle rehabilitation. */
final class Movements {
    /** A muscle's activity over the phase of a cycle. */
    private record Pattern(String muscle, Curve shape) {}

    /** How hard, and at what pitch, a grasp works the flexor and the extensor. */
    private record Grasp(String name, double flexor, double extensor, double flexorPitch, double extensorPitch) {}

    /** Phase 0 is touchdown. From about 20 % until the next one, at most one muscle works. */
    private static final List<Pattern> STRIDE = List.of(
            new Pattern("adductor_longus", Curve.burst(0.46, 0.54, 0.62, 0.72)),
            new Pattern("vastus_medialis", Curve.burst(-0.04, 0.04, 0.14, 0.26)),
            new Pattern("semitendinosus", Curve.burst(-0.2, -0.1, 0.02, 0.12)),
            new Pattern("gluteus_maximus", Curve.burst(-0.03, 0.05, 0.12, 0.22)));

    /** The foot is raised, pointed, then turned out. */
    private static final List<Pattern> ANKLE_CIRCLE = List.of(
            new Pattern("tibialis_anterior", Curve.burst(0, 0.08, 0.24, 0.32)),
            new Pattern("medial_gastrocnemius", Curve.burst(0.3, 0.38, 0.54, 0.62)),
            new Pattern("peroneus_longus", Curve.burst(0.45, 0.55, 0.76, 0.85)));

    private static final List<Grasp> GRASPS = List.of(
            new Grasp("cyl", 1.7, 1.0, 1.0, 1.1),
            new Grasp("hook", 1.2, 1.6, 0.92, 1.0),
            new Grasp("tip", 0.5, 0.42, 1.12, 1.2),
            new Grasp("palm", 0.62, 0.7, 1.0, 1.05),
            new Grasp("spher", 2.4, 1.5, 1.1, 0.95),
            new Grasp("lat", 0.7, 0.45, 0.92, 1.05));

    private static final double GRASP_AMPLIFIER_GAIN = 1000;
    private static final double MAXIMAL_SECONDS = 8;

    private Movements() {}

    static List<SimulatedSession> gait(Setup setup) {
        double strideSeconds = new Dice(setup.seedFor("pace")).between(1.02, 1.18);
        Rhythm steps = Rhythm.filling(setup.seconds(), setup.seedFor("rhythm"), 0.6, strideSeconds);
        List<Track> tracks = new ArrayList<>();
        for (Pattern pattern : STRIDE) {
            Curve stride = steps.repeat(pattern.shape());
            tracks.add(setup.track(pattern.muscle(), seconds -> 0.02 + 0.5 * stride.at(seconds), Curve.ZERO));
        }
        return List.of(setup.session(false, steps.beatsSeconds(), tracks));
    }

    static List<SimulatedSession> grasp(Setup subject) {
        List<SimulatedSession> trials = new ArrayList<>();
        for (Grasp grasp : GRASPS) {
            for (int trial = 1; trial <= subject.repeats(); trial++) {
                Setup setup = subject.named(numbered(grasp.name(), trial), subject.seconds());
                Dice dice = new Dice(setup.seedFor("trial"));
                double onset = dice.between(0.05, 0.15) * setup.seconds();
                Curve grip = Curve.through(onset, 0, onset + 0.25, 1.25, onset + 0.9, 1);
                List<Track> tracks = List.of(
                        forearm(setup, "flexor_carpi_ulnaris", grasp.flexor(), grasp.flexorPitch(), grip, dice),
                        forearm(setup, "extensor_carpi_radialis", grasp.extensor(), grasp.extensorPitch(), grip, dice));
                trials.add(setup.session(false, List.of(onset), tracks));
            }
        }
        return trials;
    }

    /** A visit a week up to today, each stronger than the last: two maximal efforts, then the standard movement. */
    static List<SimulatedSession> ankleRehab(Setup subject) {
        int weeks = subject.repeats();
        List<SimulatedSession> sessions = new ArrayList<>();
        for (int week = 1; week <= weeks; week++) {
            Setup setup = subject.named("week-" + week, subject.seconds());
            double strength = 1.3 - 0.95 * StrictMath.pow(0.72, week - 1.0);
            Duration ago = Duration.ofDays(7L * (weeks - week));
            for (int attempt = 1; attempt <= 2; attempt++) {
                Setup maximal = subject.named("week-" + week + "-mvic-" + attempt, MAXIMAL_SECONDS);
                sessions.add(maximalEffort(maximal, 1 + strength).ago(ago));
            }
            Rhythm circles = Rhythm.filling(setup.seconds(), setup.seedFor("rhythm"), 2, 6);
            List<Track> tracks = ANKLE_CIRCLE.stream()
                    .map(pattern -> setup.track(
                            pattern.muscle(), circles.repeat(pattern.shape()).times(seconds -> strength), Curve.ZERO))
                    .toList();
            sessions.add(setup.session(false, circles.beatsSeconds(), tracks).ago(ago));
        }
        return sessions;
    }

    private static SimulatedSession maximalEffort(Setup setup, double force) {
        Curve effort = Curve.burst(1.5, 2.5, 5.5, 6.5).times(seconds -> force);
        List<Track> tracks = ANKLE_CIRCLE.stream()
                .map(pattern -> setup.track(pattern.muscle(), effort, Curve.ZERO))
                .toList();
        return setup.session(false, List.of(1.5), tracks);
    }

    private static Track forearm(Setup setup, String name, double force, double pitch, Curve grip, Dice dice) {
        double thisTime = force * (1 + 0.12 * dice.bell());
        Muscle muscle = setup.muscle(name).amplified(GRASP_AMPLIFIER_GAIN).pitched(pitch * (1 + 0.025 * dice.bell()));
        return setup.track(name, muscle, grip.times(seconds -> thisTime), Curve.ZERO);
    }

    private static String numbered(String name, int number) {
        return String.format(Locale.ROOT, "%s-%02d", name, number);
    }
}
