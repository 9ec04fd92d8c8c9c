package org.myostream.job.offline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.job.channel.Arrival;
import org.myostream.job.channel.ChannelSession;
import org.myostream.schemas.Samples;

/**
 * Analyses channels on all cores, while the caller's thread reads on and writes. Rows come out on that thread, and in the order
 * that one thread would give them, so a file is stored the same on any machine.
 */
final class ChannelPool {
    /** Some milliseconds of work: far more than handing it over costs, and little enough to stay in the processor's cache. */
    private static final int BATCH_SAMPLES = 1 << 17;

    /** What a block counts for beside its samples, so that a batch of tiny blocks is bounded too. */
    private static final int SAMPLES_PER_HEADER = 64;

    /** Enough to keep the threads busy while the caller's writes a row group. */
    private static final int BATCHES_AHEAD = 6;

    /** Its threads start when needed, end when idle, and keep no program alive. */
    private static final ExecutorService THREADS = new ForkJoinPool(
            Runtime.getRuntime().availableProcessors(), ForkJoinPool.defaultForkJoinWorkerThreadFactory, null, true);

    private record Step(ChannelSession channel, Arrival arrival, List<SpecificRecord> rows) {}

    private record Batch(List<Step> steps, List<CompletableFuture<Void>> work) {}

    private final Consumer<SpecificRecord> out;
    private final Deque<Batch> started = new ArrayDeque<>();

    /** Each channel's latest work, which its next must follow. */
    private final Map<ChannelSession, CompletableFuture<Void>> latest = new HashMap<>();

    private List<Step> waiting = new ArrayList<>();
    private int waitingSamples;

    ChannelPool(Consumer<SpecificRecord> out) {
        this.out = out;
    }

    /** The channel and the block belong to other threads until {@link #finish}. */
    void accept(ChannelSession channel, Arrival arrival) {
        waiting.add(new Step(channel, arrival, new ArrayList<>()));
        waitingSamples += SAMPLES_PER_HEADER + Samples.count(arrival.block());
        if (waitingSamples >= BATCH_SAMPLES) {
            startWaiting();
            passOn(BATCHES_AHEAD);
        }
    }

    /** Gives the rows of every block taken so far. */
    void finish() {
        startWaiting();
        passOn(0);
    }

    private void startWaiting() {
        Map<ChannelSession, List<Step>> byChannel = new LinkedHashMap<>();
        for (Step step : waiting) {
            byChannel
                    .computeIfAbsent(step.channel, channel -> new ArrayList<>())
                    .add(step);
        }
        List<CompletableFuture<Void>> work = new ArrayList<>();
        byChannel.forEach((channel, steps) -> {
            CompletableFuture<Void> next = latest.getOrDefault(channel, CompletableFuture.completedFuture(null))
                    .thenRunAsync(() -> steps.forEach(step -> channel.accept(step.arrival, step.rows::add)), THREADS);
            latest.put(channel, next);
            work.add(next);
        });
        started.add(new Batch(waiting, work));
        waiting = new ArrayList<>();
        waitingSamples = 0;
    }

    private void passOn(int batchesLeft) {
        while (started.size() > batchesLeft) {
            Batch batch = started.remove();
            try {
                CompletableFuture.allOf(batch.work.toArray(CompletableFuture<?>[]::new))
                        .join();
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
            for (Step step : batch.steps) {
                step.rows.forEach(out);
            }
        }
    }
}
