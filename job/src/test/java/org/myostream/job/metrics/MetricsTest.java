package org.myostream.job.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.metrics.testutils.MetricListener;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.junit.jupiter.api.Test;
import org.myostream.job.channel.Arrival;
import org.myostream.job.channel.Origin;
import org.myostream.job.channel.TestBlocks;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.Topics;

class MetricsTest {
    private final MetricListener flink = new MetricListener();
    private final AtomicLong nowMs = new AtomicLong(1_000_000);
    private final IntakeMetrics intake = new IntakeMetrics(flink.getMetricGroup(), nowMs::get);

    @Test
    void lagFollowsTheBlocksAndEndsWhenASiteStopsSending() {
        intake.count(block(Topics.samples("north"), nowMs.get() - 90_000));
        assertThat(lagSeconds()).isEqualTo(90.0);

        for (int i = 0; i < 16; i++) {
            intake.count(block(Topics.samples("north"), nowMs.get() - 250));
        }
        assertThat(lagSeconds()).isEqualTo(0.25);
        assertThat(count("myostream", "site", "north", "samples")).isEqualTo(1700);

        nowMs.addAndGet(31_000);
        assertThat(lagSeconds()).isEqualTo(0.0);
    }

    @Test
    void anyNumberOfTopicsGivesABoundedNumberOfSeries() {
        List<Object> registered = new ArrayList<>();
        PerSite<Boolean> sites = new PerSite<>(flink.getMetricGroup(), registered::add);
        for (int i = 0; i < 1000; i++) {
            sites.of(Topics.samples("site-" + i));
            intake.count(block(Topics.samples("site-" + i), 0));
        }
        assertThat(registered).hasSize(201);
        assertThat(count("myostream", "site", "site-199", "samples")).isEqualTo(100);
        assertThat(count("myostream", "site", "(other)", "samples")).isEqualTo(800 * 100);
    }

    @Test
    void aSiteIsLabelledByItsNameAndAStrayTopicAsOther() {
        for (String name : List.of("Z.C3.BCrich", "x.y", "x.", "x.0A", ".41", "x.FF")) {
            intake.count(block(Topics.SAMPLES_PREFIX + name, 0));
        }
        assertThat(count("myostream", "site", "Zürich", "samples")).isEqualTo(100);
        assertThat(count("myostream", "site", "(other)", "samples")).isEqualTo(500);
    }

    @Test
    void alertDelayIsACumulativeHistogramThatLeavesOutSilence() {
        AnalysisMetrics analysis = new AnalysisMetrics(flink.getMetricGroup(), nowMs::get);
        for (long delayMs : new long[] {40, 100, 101, 400_000}) {
            analysis.count(new EventRow(), new Stamps().at(nowMs.get() - delayMs));
        }
        analysis.count(new EventRow(), new Stamps().at(null));

        assertThat(List.of("0.025", "0.05", "0.1", "0.25", "300.0", "+Inf"))
                .map(bound -> count("myostream", "alert_delay_seconds", "le", bound, "bucket"))
                .containsExactly(0L, 1L, 2L, 3L, 3L, 4L);
    }

    private long count(String... name) {
        return flink.getCounter(name).orElseThrow().getCount();
    }

    private Object lagSeconds() {
        return flink.getGauge("myostream", "site", "north", "lag_seconds")
                .orElseThrow()
                .getValue();
    }

    private static Arrival block(String topic, long storedAtMs) {
        return new Arrival(TestBlocks.cut(new float[100], 100).get(0), new Origin(topic, 0, 0, storedAtMs));
    }

    private static final class Stamps extends KeyedProcessFunction<Void, Void, Void> {
        private static final long serialVersionUID = 1;

        @Override
        public void processElement(Void value, Context context, Collector<Void> out) {}

        Context at(Long timestampMs) {
            return new Context() {
                @Override
                public Long timestamp() {
                    return timestampMs;
                }

                @Override
                public TimerService timerService() {
                    throw new UnsupportedOperationException();
                }

                @Override
                public <X> void output(OutputTag<X> tag, X value) {}

                @Override
                public Void getCurrentKey() {
                    return null;
                }
            };
        }
    }
}
