package org.myostream.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.SimulatedSession;
import org.myostream.producers.simulate.Simulation;

/** Simulated recordings as files. */
final class Recordings {
    static final int SAMPLES = 80_000;

    private Recordings() {}

    /** One column named emg, in microvolts at 1 kHz, with no time column. */
    static Path tiringHold(Path file, long seed) throws IOException {
        SimulatedSession session = Simulation.of(Scenario.TIRING_HOLD)
                .seed(seed)
                .rateHz(1000)
                .seconds(SAMPLES / 1000)
                .sessions()
                .get(0);
        StringBuilder text = new StringBuilder("emg\n");
        for (float sample : session.samples(session.muscles().get(0))) {
            text.append(sample).append('\n');
        }
        return Files.writeString(file, text);
    }
}
