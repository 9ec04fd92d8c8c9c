package org.myostream.job.live;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.TopicExistsException;
import org.myostream.schemas.Topics;

/** Creates the topics that the job writes. Partitions and replicas follow the broker's defaults. */
public final class ResultTopics {
    private ResultTopics() {}

    public static void createMissing(Properties client) throws IOException, InterruptedException {
        try (Admin admin = Admin.create(client)) {
            Set<String> existing = admin.listTopics().names().get();
            List<NewTopic> missing = List.of(
                            topic(Topics.EVENTS, Duration.ofDays(7)),
                            topic(Topics.REJECTED, Duration.ofDays(7)),
                            // These are here for live views; the store keeps them for good.
                            topic(Topics.CONTRACTIONS, Duration.ofDays(1)),
                            topic(Topics.GAPS, Duration.ofDays(1)),
                            topic(Topics.SESSIONS, Duration.ofDays(1)),
                            topic(Topics.WINDOWS, Duration.ofDays(1)))
                    .stream()
                    .filter(topic -> !existing.contains(topic.name()))
                    .toList();
            admin.createTopics(missing).all().get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw new IOException(
                        "The result topics cannot be created at " + client.get("bootstrap.servers") + ": "
                                + e.getMessage(),
                        e);
            }
        }
    }

    private static NewTopic topic(String name, Duration retention) {
        return new NewTopic(name, Optional.empty(), Optional.empty())
                .configs(Map.of("retention.ms", String.valueOf(retention.toMillis())));
    }
}
