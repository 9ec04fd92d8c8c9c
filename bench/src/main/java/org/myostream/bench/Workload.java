package org.myostream.bench;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.Simulation;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Unit;

/** Simulated muscles at 1 kHz with 50 Hz mains, made once and shared by any number of channels. */
final class Workload {
    static final int RATE_HZ = 1000;
    static final int MAINS_HZ = 50;
    static final int BLOCK = 100;
    static final int MUSCLES = 8;

    private static final int SITES = 10;
    private static final int SIGNALS = 31;

    private final List<float[]> signals;

    /** A channel that outlasts {@code seconds} starts its signal again. */
    Workload(Scenario scenario, int seconds) {
        signals =
                Simulation.of(scenario)
                        .rateHz(RATE_HZ)
                        .mainsHz(MAINS_HZ)
                        .seconds(seconds)
                        .subjectsPerSite(SIGNALS)
                        .sessions()
                        .stream()
                        .map(session -> session.samples(session.muscles().get(0)))
                        .toList();
    }

    /** Muscles that work all the time, so that no part of the analysis is idle. */
    static Workload tiring() {
        return new Workload(Scenario.TIRING_HOLD, 120);
    }

    float[] signal(int channel) {
        return signals.get(channel % SIGNALS);
    }

    /** The first block of a channel, without samples. Eight channels make a session, spread over ten sites. */
    static SampleBlock header(int channel, Instant start) {
        return SampleBlock.newBuilder()
                .setStudy("bench")
                .setSite("site-" + channel / MUSCLES % SITES)
                .setSubject("subject-" + channel / MUSCLES)
                .setSession("visit-1")
                .setMuscle("muscle-" + channel)
                .setRateHz(RATE_HZ)
                .setUnit(Unit.uV)
                .setMainsHz(MAINS_HZ)
                .setSessionStart(start)
                .setFirstSample(0)
                .setSamples(ByteBuffer.allocate(0))
                .build();
    }

    static int channelOf(String muscle) {
        return Integer.parseInt(muscle.substring("muscle-".length()));
    }

    /** Makes a channel's header into its block of this number. */
    SampleBlock fill(SampleBlock header, int channel, int number) {
        float[] signal = signal(channel);
        long first = (long) number * BLOCK;
        header.setFirstSample(first);
        header.setSamples(Samples.pack(signal, (int) (first % signal.length), BLOCK));
        return header;
    }
}
