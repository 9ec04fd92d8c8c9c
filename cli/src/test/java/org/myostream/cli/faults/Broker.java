package org.myostream.cli.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.myostream.cli.embedded.EmbeddedBroker;

/** Kafka as a process of its own, which runs until it is killed. */
final class Broker {
    private Broker() {}

    public static void main(String[] folderAndPort) throws IOException {
        // A new broker must wait until the session of the killed one has run out.
        Map<String, String> settings = Map.of("broker.session.timeout.ms", "4000");
        EmbeddedBroker.start(Path.of(folderAndPort[0]), Integer.parseInt(folderAndPort[1]), settings);
    }
}
