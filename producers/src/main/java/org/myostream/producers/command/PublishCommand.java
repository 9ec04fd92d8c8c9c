package org.myostream.producers.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.ChannelWriter;
import org.myostream.producers.Destination;
import org.myostream.producers.files.Inputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code publish} command. */
@Command(name = "publish", description = "Sends recordings to Kafka, and exits once Kafka holds them all.")
public final class PublishCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*")
    private List<Path> files = List.of();

    @Mixin
    private DestinationOptions destination;

    @Option(names = "--speed")
    private @Nullable Double speed;

    @Mixin
    private RecordingOptions recordings;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Inputs inputs = recordings.open(files, err);
        Double pace = speed;
        try (Destination sink = destination.open(err)) {
            return pace == null
                    ? inputs.stream(Duration.ofSeconds(1), sink)
                    : inputs.forEach(input -> input.stream(ChannelWriter.LIVE_BLOCK, new Pacer(pace, sink)));
        }
    }
}
