package org.myostream.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.cli.embedded.EmbeddedBroker;
import org.myostream.producers.accounts.SampleTopics;
import org.myostream.producers.kafka.Administration;
import org.myostream.producers.kafka.KafkaSettings;
import org.myostream.producers.kafka.Publisher;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.Simulation;
import org.myostream.schemas.SampleBlock;
import org.myostream.testkit.TestPorts;

/** What {@code status} says of a site that is streaming, to a broker that syncs every block as a public one does. */
class LastArrivalsIT {
    @Test
    void aSiteHasRecentSamplesAlsoWhileItsNewestBlockIsBeingSynced(@TempDir Path folder) throws IOException {
        List<SampleBlock> blocks = new ArrayList<>();
        Simulation.of(Scenario.STEADY).sites(List.of("north")).seconds(20).play(blocks::add);

        try (EmbeddedBroker broker =
                        EmbeddedBroker.start(folder, TestPorts.reserve(), Map.of("log.flush.interval.messages", "1"));
                Publisher clinic = Publisher.to(broker.bootstrap());
                Administration kafka = new Administration(KafkaSettings.of(broker.bootstrap()))) {
            Instant began = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            clinic.accept(blocks.remove(0));
            clinic.flush();
            for (SampleBlock block : blocks) {
                clinic.accept(block);
                assertThat(new SampleTopics(kafka).lastArrivals().get("north"))
                        .hasValueSatisfying(last -> assertThat(last).isBetween(began, Instant.now()));
            }
        }
    }
}
