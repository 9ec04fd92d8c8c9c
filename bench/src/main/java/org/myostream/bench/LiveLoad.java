package org.myostream.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import org.myostream.cli.embedded.Ports;
import org.myostream.cli.server.ServerFolder;
import org.myostream.producers.kafka.KafkaSettings;
import org.myostream.producers.kafka.Publisher;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Wire;
import org.myostream.study.feed.FeedListener;
import org.myostream.study.feed.Position;
import org.myostream.study.feed.ResultFeed;

/** A real {@code up}, and channels that stream into it in real time, spread evenly over each 100 ms. */
final class LiveLoad implements AutoCloseable {
    private static final long BLOCK_NANOS = 100_000_000;
    private static final int SLOTS = 10;
    private static final int TICKS_PER_SECOND = 10 * SLOTS;

    private final Up up;
    private final KafkaSettings reader;
    private final Publisher publisher;
    private final @Nullable String site;
    private final Workload workload = Workload.tiring();
    private final List<Channel> channels = new CopyOnWriteArrayList<>();
    private final long startNanos;
    private final Instant start;
    private int tick;

    /** The block is the latest that was sent. */
    private record Channel(SampleBlock block, int firstTick) {}

    /** The clock starts as this returns. With a site, the server is public, and every channel is that site's. */
    LiveLoad(Release release, Path data, @Nullable String site) throws IOException, InterruptedException {
        this.site = site;
        int port = Ports.free();
        List<Object> flags = new ArrayList<>(List.of("--data", data, "--kafka-port", port));
        flags.addAll(site == null ? List.of() : List.of("--public", "localhost"));
        up = new Up(release, flags);
        reader = site == null
                ? KafkaSettings.of(Ports.LOOPBACK + ":" + port)
                : ServerFolder.in(data).administrator();
        publisher = new Publisher(site == null ? reader : addSite(data, site));
        start = Instant.now();
        startNanos = System.nanoTime();
    }

    static KafkaSettings addSite(Path data, String site) throws IOException, InterruptedException {
        Path file = data.resolve(site + ".properties");
        Release.CURRENT.run("site", "add", site, "--data", data, "--out", file);
        return KafkaSettings.read(null, file);
    }

    <T extends SpecificRecord> ResultFeed<T> follow(String topic, Wire<T> wire, Consumer<List<T>> heard) {
        FeedListener<T> listener = new FeedListener<>() {
            @Override
            public void rows(List<T> rows, Position after) {
                heard.accept(rows);
            }
        };
        return new ResultFeed<>(reader.properties(), topic, wire, listener).startAfter(Position.START);
    }

    /** More channels, whose sessions begin over the next seconds of play. */
    void add(int count, int seconds) {
        channels.addAll(IntStream.range(channels.size(), channels.size() + count)
                .mapToObj(number -> {
                    SampleBlock block = Workload.header(number, start);
                    block.setSite(Objects.requireNonNullElse(site, block.getSite()));
                    return new Channel(block, tick + number / Workload.MUSCLES * 367 % (seconds * TICKS_PER_SECOND));
                })
                .toList());
    }

    /** Streams on for so long. */
    void play(int seconds) throws IOException, InterruptedException {
        for (int end = tick + seconds * TICKS_PER_SECOND; tick < end; tick++) {
            TimeUnit.NANOSECONDS.sleep(startNanos + tick * (BLOCK_NANOS / SLOTS) - System.nanoTime());
            for (int number = 0; number < channels.size(); number++) {
                Channel channel = channels.get(number);
                int sinceFirst = tick - channel.firstTick;
                if (sinceFirst >= 0 && sinceFirst % SLOTS == 0) {
                    publisher.accept(workload.fill(channel.block, number, sinceFirst / SLOTS));
                }
            }
        }
    }

    long samplesSent() {
        return channels.stream()
                .mapToLong(channel -> Samples.end(channel.block))
                .sum();
    }

    /** Returns once the job has analysed all that was played. */
    void awaitWindows() throws ExecutionException, InterruptedException {
        long windowsDue = channels.stream()
                .mapToLong(channel -> WindowsTopic.windowsIn(Samples.end(channel.block)))
                .sum();
        try (Admin admin = Admin.create(reader.properties())) {
            do {
                Thread.sleep(500);
            } while (up.isAlive() && WindowsTopic.count(admin) < windowsDue);
        }
    }

    double elapsedSeconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /**
     * How long ago the block was due that completed a channel's first {@code seconds} of signal. Counting from when it
     * was due, not from when it was sent, keeps a late sender from hiding a delay.
     */
    double millisSinceDue(String muscle, double seconds) {
        long block = (Math.round(seconds * Workload.RATE_HZ) - 1) / Workload.BLOCK;
        int firstTick = channels.get(Workload.channelOf(muscle)).firstTick;
        long due = startNanos + firstTick * (BLOCK_NANOS / SLOTS) + block * BLOCK_NANOS;
        return (System.nanoTime() - due) / 1e6;
    }

    double upCpuSeconds() {
        return up.cpuSeconds();
    }

    @Override
    public void close() throws IOException {
        try (up) {
            publisher.close();
        }
    }
}
