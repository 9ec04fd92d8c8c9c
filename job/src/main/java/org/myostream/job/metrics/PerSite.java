package org.myostream.job.metrics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.flink.metrics.MetricGroup;
import org.myostream.schemas.Topics;

/**
 * A set of metrics for each site. A site is named by its topic, never by what a record claims, and their number is
 * bounded, so that no sender can flood Prometheus with series.
 */
final class PerSite<T> {
    static final int MOST_SITES = 200;

    /** Stands for the sites beyond the bound, and for topics that belong to no site. */
    static final String OTHER = "(other)";

    private final MetricGroup parent;
    private final Function<MetricGroup, T> register;
    private final Map<String, T> byTopic = new HashMap<>();
    private final Map<String, T> byLabel = new HashMap<>();

    PerSite(MetricGroup operator, Function<MetricGroup, T> register) {
        this.parent = operator.addGroup("myostream");
        this.register = register;
    }

    /** Kafka's consumer reuses a topic's string, whose hash is kept, so this is one probe and no allocation. */
    T of(String topic) {
        T known = byTopic.get(topic);
        if (known != null) {
            return known;
        }
        if (byTopic.size() >= MOST_SITES) {
            return labelled(OTHER);
        }
        T added = labelled(Topics.siteOf(topic).orElse(OTHER));
        byTopic.put(topic, added);
        return added;
    }

    private T labelled(String label) {
        return byLabel.computeIfAbsent(label, site -> register.apply(parent.addGroup("site", site)));
    }
}
