package org.myostream.producers.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.myostream.producers.Received;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.Simulation;
import org.myostream.schemas.Unit;

class SimulateCommandTest {
    @TempDir
    private Path temp;

    private final StringWriter shown = new StringWriter();
    private final PrintWriter writer = new PrintWriter(shown);

    @ParameterizedTest
    @ValueSource(doubles = {1000, 1259.26})
    void itsFilesReadBackWithNoFlagsAsTheSameBits(double rateHz) throws IOException {
        assertThat(run("simulate", "gait", "--seconds", "3", "--rate", "" + rateHz, "--out", temp.toString()))
                .isZero();
        Received read = new Received();
        new RecordingOptions().open(List.of(temp.resolve("s01.csv")), writer).stream(Duration.ofSeconds(1), read);
        Received played = new Received();
        Simulation.of(Scenario.GAIT).seconds(3).rateHz(rateHz).play(played);

        for (String muscle : List.of("adductor_longus", "vastus_medialis", "semitendinosus", "gluteus_maximus")) {
            assertThat(read.samples(muscle)).isNotEmpty().isEqualTo(played.samples(muscle));
        }
        assertThat(read.blocks().get(0)).extracting("subject", "unit").containsExactly("s01", Unit.uV);
        assertThat(read.blocks().get(0).getRateHz()).isCloseTo(rateHz, within(0.001));
    }

    @Test
    void saysWhatIsMissing() {
        assertThat(run("simulate", "jogging", "--out", temp.toString())).isEqualTo(2);
        assertThat(run("simulate", "gait")).isEqualTo(2);

        assertThat(shown.toString()).contains("force-step", "--out DIR");
    }

    private int run(String... args) {
        return Launcher.run(ClinicMain.commandLine(), writer, writer, args);
    }
}
