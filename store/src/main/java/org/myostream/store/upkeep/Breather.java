package org.myostream.store.upkeep;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.myostream.store.parquet.Pace;

/** Keeps merging and packing to a third of a core, in bursts too short to hold up an alert. Serves one pass on one thread. */
final class Breather implements Pace {
    private static final long BURST_NS = Duration.ofMillis(10).toNanos();
    private static final long LONGEST_REST_NS = Duration.ofMillis(200).toNanos();
    private static final int REST_PER_WORK = 2;

    private long wokeNs = System.nanoTime();
    private long restedNs;

    @Override
    public void step() throws InterruptedIOException {
        long nowNs = System.nanoTime();
        if (nowNs - wokeNs < BURST_NS) {
            return;
        }
        try {
            // After a long stretch, most of the time went to waiting for a lock or a bucket.
            TimeUnit.NANOSECONDS.sleep(Math.min(LONGEST_REST_NS, REST_PER_WORK * (nowNs - wokeNs)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while compacting.");
        }
        wokeNs = System.nanoTime();
        restedNs += wokeNs - nowNs;
    }

    long restedNs() {
        return restedNs;
    }
}
