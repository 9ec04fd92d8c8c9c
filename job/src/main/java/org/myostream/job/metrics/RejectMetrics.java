package org.myostream.job.metrics;

import java.util.EnumMap;
import java.util.Map;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.myostream.schemas.RejectCode;
import org.myostream.schemas.RejectedRow;

/** Unusable records, by the site whose topic held them and by the kind of fault. */
public final class RejectMetrics {
    private final PerSite<Site> sites;

    public RejectMetrics(MetricGroup operator) {
        sites = new PerSite<>(operator, group -> new Site(group, new EnumMap<>(RejectCode.class)));
    }

    public void count(RejectedRow row) {
        sites.of(row.getTopic()).counter(row.getCode()).inc();
    }

    private record Site(MetricGroup group, Map<RejectCode, Counter> byCode) {
        Counter counter(RejectCode code) {
            return byCode.computeIfAbsent(
                    code, first -> group.addGroup("code", first.name()).counter("rejects"));
        }
    }
}
