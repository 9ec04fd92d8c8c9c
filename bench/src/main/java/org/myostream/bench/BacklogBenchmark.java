package org.myostream.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.myostream.cli.embedded.EmbeddedBroker;
import org.myostream.cli.embedded.Ports;
import org.myostream.producers.kafka.Publisher;
import org.myostream.schemas.SampleBlock;

/** Fills a broker, then drains it with the full job and with a bare one, each in a fresh process. */
final class BacklogBenchmark {
    static final int CHANNELS = 1000;
    static final int SECONDS = 600;
    static final int BLOCKS_PER_CHANNEL = SECONDS * Workload.RATE_HZ / Workload.BLOCK;

    private BacklogBenchmark() {}

    static void run(Path scratch) throws IOException, InterruptedException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(scratch.resolve("kafka"), Ports.free())) {
            fill(broker.bootstrap());
            double bare = drain("bare", broker.bootstrap(), scratch);
            double full = drain("full", broker.bootstrap(), scratch);
            Report.row(
                    "Draining 600 M samples in 100 ms blocks",
                    "%.2f of the bare job's rate: %.1f against %.1f M samples a second",
                    full / bare,
                    full / 1e6,
                    bare / 1e6);
        }
    }

    private static void fill(String bootstrap) throws IOException {
        Workload workload = Workload.tiring();
        SampleBlock[] channels = new SampleBlock[CHANNELS];
        Instant start = Instant.now();
        Arrays.setAll(channels, channel -> Workload.header(channel, start));
        try (Publisher publisher = Publisher.to(bootstrap)) {
            for (int number = 0; number < BLOCKS_PER_CHANNEL; number++) {
                for (int channel = 0; channel < CHANNELS; channel++) {
                    publisher.accept(workload.fill(channels[channel], channel, number));
                }
            }
        }
    }

    private static double drain(String job, String bootstrap, Path scratch) throws IOException, InterruptedException {
        Timed drained = Timed.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:+UseParallelGC",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-Xmx2g",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Drain.class.getName(),
                job,
                bootstrap,
                scratch.resolve(job));
        String seconds = drained.out().lines().reduce("", (earlier, later) -> later);
        return (double) CHANNELS * SECONDS * Workload.RATE_HZ / Double.parseDouble(seconds);
    }
}
