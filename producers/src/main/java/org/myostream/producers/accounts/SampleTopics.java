package org.myostream.producers.accounts;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.kafka.Administration;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.Topics;

/** The sites' topics. Partitions and replicas follow the brokers' defaults. */
public record SampleTopics(Administration kafka) {
    private static final Duration USUAL_RETENTION = Duration.ofDays(7);
    private static final String RETENTION = "retention.ms";

    Set<String> names() throws IOException {
        return kafka.ask("list topics", admin -> admin.listTopics().names());
    }

    /** By site, when Kafka took the newest block that it still holds. */
    public Map<String, Optional<Instant>> lastArrivals() throws IOException {
        List<String> topics = names().stream()
                .filter(topic -> Topics.siteOf(topic).isPresent())
                .toList();
        List<TopicPartition> partitions = new ArrayList<>();
        kafka.ask("describe topics", admin -> admin.describeTopics(topics).allTopicNames())
                .forEach((topic, found) ->
                        found.partitions().forEach(one -> partitions.add(new TopicPartition(topic, one.partition()))));
        Map<TopicPartition, ListOffsetsResultInfo> ends = offsets(partitions, OffsetSpec.latest());
        Map<TopicPartition, ListOffsetsResultInfo> newest = offsets(partitions, OffsetSpec.maxTimestamp());
        Map<TopicPartition, ListOffsetsResultInfo> starts = offsets(partitions, OffsetSpec.earliest());
        Map<String, Long> latestMs = new TreeMap<>();
        newest.forEach((partition, found) -> {
            boolean holdsBlocks = Objects.requireNonNull(ends.get(partition)).offset()
                    > Objects.requireNonNull(starts.get(partition)).offset();
            // Kafka gives no time at all while a partition's newest block is still being synced or replicated.
            long ms = found.timestamp() < 0 && holdsBlocks ? System.currentTimeMillis() : found.timestamp();
            latestMs.merge(Topics.siteOf(partition.topic()).orElseThrow(), ms, Math::max);
        });
        Map<String, Optional<Instant>> arrivals = new TreeMap<>();
        latestMs.forEach(
                (site, ms) -> arrivals.put(site, ms < 0 ? Optional.empty() : Optional.of(Instant.ofEpochMilli(ms))));
        return arrivals;
    }

    private Map<TopicPartition, ListOffsetsResultInfo> offsets(List<TopicPartition> partitions, OffsetSpec which)
            throws IOException {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions.forEach(partition -> wanted.put(partition, which));
        return kafka.ask("list offsets", admin -> admin.listOffsets(wanted).all());
    }

    /** Returns the retention. A topic that exists keeps its own unless one is given: a shorter one deletes samples. */
    Duration prepare(String topic, @Nullable Duration retention) throws IOException {
        Set<String> existing = names();
        Duration kept =
                Objects.requireNonNullElse(retention, existing.contains(topic) ? retention(topic) : USUAL_RETENTION);
        Map<String, String> settings = new HashMap<>(Topics.SAMPLES_SETTINGS);
        settings.put("cleanup.policy", "delete");
        settings.put(RETENTION, String.valueOf(kept.toMillis()));
        if (existing.contains(topic)) {
            List<AlterConfigOp> changes = settings.entrySet().stream()
                    .map(one ->
                            new AlterConfigOp(new ConfigEntry(one.getKey(), one.getValue()), AlterConfigOp.OpType.SET))
                    .toList();
            kafka.ask(
                    "change " + topic,
                    admin -> admin.incrementalAlterConfigs(Map.of(resource(topic), changes))
                            .all());
        } else {
            checkDistinct(topic, existing);
            NewTopic wanted = new NewTopic(topic, Optional.empty(), Optional.empty()).configs(settings);
            kafka.ask(
                    "create " + topic,
                    admin -> admin.createTopics(List.of(wanted)).all());
        }
        return kept;
    }

    /** Negative if the topic keeps its records for good. */
    Duration retention(String topic) throws IOException {
        Config settings = kafka.ask(
                "describe " + topic,
                admin -> admin.describeConfigs(List.of(resource(topic)))
                        .all()
                        .thenApply(all -> all.values().iterator().next()));
        return Duration.ofMillis(Long.parseLong(settings.get(RETENTION).value()));
    }

    /** Kafka takes '.' and '_' for one character, and some file systems do the same with upper and lower case. */
    private static void checkDistinct(String topic, Set<String> existing) {
        for (String other : existing) {
            if (other.replace('.', '_').equalsIgnoreCase(topic.replace('.', '_'))) {
                throw new BadInputException("The site's topic, " + topic + ", differs from " + other
                        + " only in case or in '.' and '_', which Kafka may not tell apart. Choose another name.");
            }
        }
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }
}
