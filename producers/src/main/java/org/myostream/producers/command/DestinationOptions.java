package org.myostream.producers.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.Destination;
import org.myostream.producers.kafka.KafkaSettings;
import org.myostream.producers.kafka.Publisher;
import picocli.CommandLine.Option;

/** The options of every command that sends blocks to Kafka. */
public final class DestinationOptions {
    @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "The Kafka broker.")
    private @Nullable String bootstrap;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, for TLS and SASL. May also hold bootstrap.servers.")
    private @Nullable Path kafkaConfig;

    /** Opens the destination, which warns on {@code err}. Once it has closed, Kafka holds every block. */
    public Destination open(PrintWriter err) throws IOException {
        return new Publisher(KafkaSettings.read(bootstrap, kafkaConfig));
    }
}
