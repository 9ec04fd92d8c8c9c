package org.myostream.job.metrics;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.GapRow;
import org.myostream.schemas.RejectedRow;
import org.myostream.schemas.Topics;

/** Gaps, rejects and the delay of alerts, taken from the rows that the analysis gives. */
public final class AnalysisMetrics {
    private final PerSite<Gaps> gaps;
    private final RejectMetrics rejects;
    private final LongSupplier clockMs;

    /** A Prometheus histogram made of counters. Flink's own gives quantiles, which cannot be added across tasks. */
    private final List<Bucket> alertDelay;

    public AnalysisMetrics(MetricGroup operator, LongSupplier clockMs) {
        this.clockMs = clockMs;
        gaps = new PerSite<>(operator, site -> new Gaps(site.counter("gaps"), site.counter("gap_samples")));
        rejects = new RejectMetrics(operator);
        MetricGroup delay = operator.addGroup("myostream").addGroup("alert_delay_seconds");
        alertDelay = DoubleStream.of(0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60, 300, Double.POSITIVE_INFINITY)
                .mapToObj(seconds -> Bucket.in(delay, seconds))
                .toList();
    }

    /** The context's timestamp is when Kafka stored the block that gave the row. A row that silence gave has none. */
    public void count(SpecificRecord row, KeyedProcessFunction<?, ?, ?>.Context context) {
        if (row instanceof GapRow gap) {
            Gaps site = gaps.of(Topics.samples(gap.getSite()));
            site.runs.inc();
            site.samples.inc(gap.getSamples());
        } else if (row instanceof RejectedRow rejected) {
            rejects.count(rejected);
        } else if (row instanceof EventRow) {
            Long storedAtMs = context.timestamp();
            if (storedAtMs != null) {
                alertTook((clockMs.getAsLong() - storedAtMs) / 1000.0);
            }
        }
    }

    private void alertTook(double seconds) {
        for (Bucket bucket : alertDelay) {
            if (seconds <= bucket.atMostSeconds) {
                bucket.alerts.inc();
            }
        }
    }

    private record Gaps(Counter runs, Counter samples) {}

    private record Bucket(double atMostSeconds, Counter alerts) {
        static Bucket in(MetricGroup histogram, double atMostSeconds) {
            String bound = Double.isInfinite(atMostSeconds) ? "+Inf" : String.valueOf(atMostSeconds);
            return new Bucket(atMostSeconds, histogram.addGroup("le", bound).counter("bucket"));
        }
    }
}
