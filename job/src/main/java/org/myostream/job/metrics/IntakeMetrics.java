package org.myostream.job.metrics;

import java.util.function.LongSupplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.myostream.job.channel.Arrival;
import org.myostream.schemas.Samples;

/** How many samples each site has sent, and how long its blocks waited in Kafka. */
public final class IntakeMetrics {
    /** Reading the clock costs more than all the rest, so only one block in so many is timed. */
    private static final int TIMED_EVERY = 16;

    /** A site that has stopped sending has no lag, whatever its last block had. */
    private static final long LAG_STANDS_MS = 30_000;

    private final PerSite<Site> sites;

    public IntakeMetrics(MetricGroup operator, LongSupplier clockMs) {
        sites = new PerSite<>(operator, group -> new Site(group, clockMs));
    }

    public void count(Arrival arrival) {
        sites.of(arrival.origin().topic()).count(arrival);
    }

    private static final class Site {
        private final Counter samples;
        private final LongSupplier clockMs;
        private int blocks;
        private volatile long timedAtMs;
        private volatile long lagMs;

        Site(MetricGroup group, LongSupplier clockMs) {
            this.clockMs = clockMs;
            samples = group.counter("samples");
            group.gauge("lag_seconds", (Gauge<Double>) this::lagSeconds);
        }

        void count(Arrival arrival) {
            samples.inc(Samples.count(arrival.block()));
            if (blocks++ % TIMED_EVERY == 0) {
                long nowMs = clockMs.getAsLong();
                lagMs = Math.max(0, nowMs - arrival.origin().timestampMs());
                timedAtMs = nowMs;
            }
        }

        private double lagSeconds() {
            return clockMs.getAsLong() - timedAtMs > LAG_STANDS_MS ? 0 : lagMs / 1000.0;
        }
    }
}
