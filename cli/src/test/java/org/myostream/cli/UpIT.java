package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.producers.kafka.Publisher;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.Simulation;
import org.myostream.schemas.SampleBlock;

class UpIT {
    @Test
    void stoppingCommitsEverythingAndTheNextStartCarriesOn(@TempDir Path folder) throws Exception {
        Path data = folder.resolve("a study 100%");
        List<SampleBlock> blocks = new ArrayList<>();
        Simulation.of(Scenario.TIRING_HOLD).seconds(80).start(Instant.EPOCH).play(blocks::add);

        // No checkpoint falls due, so whatever is stored was committed by stopping.
        try (Up up = Up.start(data, "--checkpoint-every", "1h", "--signal-lost-after", "2s")) {
            publish(up, blocks.subList(0, 100));
            up.process().awaitLine(line -> line.startsWith("ALERT signal_lost") && line.contains(" at 12.0 s"));

            assertThat(up.process().stop()).isZero();
            assertThat(up.process().err().lines()).hasSize(2);
        }
        assertThat(Run.query(data, "select count(*) as n from windows")).containsExactly(Map.of("n", "39"));

        try (Up up = Up.start(data, "--parallelism", 2)) {
            publish(up, blocks.subList(90, blocks.size()));

            assertThat(up.awaitRows("select samples, gap_samples from sessions", 1))
                    .containsExactly(Map.of("samples", "80000", "gap_samples", "0"));
            assertThat(up.awaitRows("select start_s from windows", 319))
                    .hasSize(319)
                    .doesNotHaveDuplicates();
            assertThat(up.query("select * from rejected")).isEmpty();
        }
    }

    private static void publish(Up up, List<SampleBlock> blocks) throws Exception {
        try (Publisher publisher = Publisher.to(up.bootstrap())) {
            for (SampleBlock block : blocks) {
                publisher.accept(block);
            }
        }
    }
}
