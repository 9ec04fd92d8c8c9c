package org.myostream.cli.embedded;

import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.prometheus.AbstractPrometheusReporter;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Serves Prometheus metrics under their usual names, on loopback. The stock reporter listens on every interface. */
public final class LoopbackMetrics implements MetricReporterFactory {
    private static final String PREFIX = "metrics.reporter.loopback.";
    private static final String PORT = "port";

    /** The Flink settings that serve metrics on this port. */
    public static Configuration on(int port) {
        return Configuration.fromMap(Map.of(
                PREFIX + "factory.class", LoopbackMetrics.class.getName(),
                PREFIX + PORT, String.valueOf(port),
                PREFIX + "filterLabelValueCharacters", "false"));
    }

    /** Where a cluster with these settings serves its metrics. */
    public static Optional<String> address(Configuration settings) {
        return Optional.ofNullable(settings.toMap().get(PREFIX + PORT))
                .map(port -> "http://" + Ports.LOOPBACK + ":" + port + "/metrics");
    }

    @Override
    public MetricReporter createMetricReporter(Properties settings) {
        int port = Integer.parseInt(settings.getProperty(PORT));
        try {
            return new Reporter(port);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Metrics cannot be served on port " + port + ".", e);
        }
    }

    private static final class Reporter extends AbstractPrometheusReporter {
        private final HTTPServer server;

        Reporter(int port) throws IOException, ReflectiveOperationException {
            // Flink shows its registry only to subclasses in its own package.
            Field registry = AbstractPrometheusReporter.class.getDeclaredField("registry");
            registry.setAccessible(true);
            InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
            server = new HTTPServer(address, (CollectorRegistry) registry.get(this), true);
        }

        @Override
        public void close() {
            server.stop();
            super.close();
        }
    }
}
