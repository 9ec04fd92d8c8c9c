package org.myostream.producers.spool;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.Destination;
import org.myostream.producers.spool.StoreAndForward.Uplink;
import org.myostream.schemas.SampleBlock;

/** Sends a spool's blocks in order until it is interrupted, starting over from the oldest after each failure. */
final class Forwarder implements Runnable {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

    private final Spool spool;
    private final Uplink uplink;
    private final Consumer<String> notices;

    private @Nullable String problem;
    private long failures;
    private boolean awaited;
    private Duration pause = FIRST_PAUSE;
    private long deadlineNanos = System.nanoTime() + Long.MAX_VALUE / 2;

    Forwarder(Spool spool, Uplink uplink, Consumer<String> notices) {
        this.spool = spool;
        this.uplink = uplink;
        this.notices = notices;
    }

    @Override
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                try (Destination destination = uplink.connect()) {
                    forward(destination);
                } catch (IOException | RuntimeException e) {
                    if (!Thread.currentThread().isInterrupted()) {
                        failed(e.getMessage() == null ? e.toString() : e.getMessage());
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Why the last attempt failed, or null if it did not. */
    synchronized @Nullable String problem() {
        return problem;
    }

    /** Waits until {@code done}, until an attempt fails from now on, or past the deadline. Returns {@code done}. */
    synchronized boolean await(BooleanSupplier done) throws InterruptedException {
        long failuresBefore = failures;
        awaited = true;
        notifyAll();
        while (!done.getAsBoolean() && failures == failuresBefore && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
        }
        return done.getAsBoolean();
    }

    /** Also binds those who are already waiting. */
    synchronized void waitAtMost(Duration limit) {
        deadlineNanos = System.nanoTime() + limit.toNanos();
        notifyAll();
    }

    private void forward(Destination destination) throws IOException, InterruptedException {
        while (!Thread.currentThread().isInterrupted()) {
            Spool.Batch batch = spool.read();
            for (SampleBlock block : batch.blocks()) {
                destination.accept(block);
            }
            destination.flush();
            spool.acknowledge(batch);
            succeeded(batch);
        }
    }

    private synchronized void succeeded(Spool.Batch batch) {
        if (problem != null && !batch.blocks().isEmpty()) {
            notices.accept("Kafka is taking blocks again; " + spool.backlog() + " left in the spool.");
            problem = null;
            pause = FIRST_PAUSE;
        }
        notifyAll();
    }

    /** Reports a new cause once, then pauses. Someone starting to wait cuts a long pause short. */
    private synchronized void failed(String cause) throws InterruptedException {
        if (!cause.equals(problem)) {
            notices.accept(cause + " Meanwhile blocks stay in the spool.");
        }
        problem = cause;
        failures++;
        awaited = false;
        notifyAll();
        long began = System.nanoTime();
        for (long left = pause.toNanos(); left > 0; ) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
            left = (awaited ? FIRST_PAUSE : pause).toNanos() - (System.nanoTime() - began);
        }
        Duration doubled = pause.multipliedBy(2);
        pause = doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
    }
}
