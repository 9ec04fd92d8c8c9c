package org.myostream.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.myostream.cli.Launched;

/** Sends records in order and once each, through any outage of the broker. */
public final class Clinics implements AutoCloseable {
    private static final String JOB_GROUP = "myostream-job";

    private final String bootstrap;
    private final Producer<byte[], byte[]> producer;
    private final ExecutorService sender = Executors.newSingleThreadExecutor();
    private final List<Future<List<Future<RecordMetadata>>>> sent = new ArrayList<>();

    public Clinics(String bootstrap) {
        this.bootstrap = bootstrap;
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                bootstrap,
                "delivery.timeout.ms",
                Integer.MAX_VALUE,
                "max.block.ms",
                Launched.PATIENCE.toMillis(),
                "max.in.flight.requests.per.connection",
                1,
                "batch.size",
                262_144,
                "linger.ms",
                100);
        producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Creates the topics that the records need and the broker lacks. */
    public Clinics open(List<ProducerRecord<byte[], byte[]>> records) throws Exception {
        try (Admin admin = admin(bootstrap)) {
            Set<String> existing = admin.listTopics().names().get();
            List<NewTopic> missing = records.stream()
                    .map(ProducerRecord::topic)
                    .distinct()
                    .filter(name -> !existing.contains(name))
                    .map(name -> new NewTopic(name, 2, (short) 1).configs(Map.of("retention.ms", "-1")))
                    .toList();
            admin.createTopics(missing).all().get();
        }
        return this;
    }

    public static Admin admin(String bootstrap) {
        int patienceMs = (int) Launched.PATIENCE.toMillis();
        return Admin.create(Map.of("bootstrap.servers", bootstrap, "default.api.timeout.ms", patienceMs));
    }

    /** Returns at once. The records follow those given before, spread evenly over {@code time}. */
    public Clinics send(List<ProducerRecord<byte[], byte[]>> records, Duration time) {
        sent.add(sender.submit(() -> {
            List<Future<RecordMetadata>> stored = new ArrayList<>();
            long began = System.nanoTime();
            for (ProducerRecord<byte[], byte[]> record : records) {
                long due = began + time.toNanos() * stored.size() / records.size();
                TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
                stored.add(producer.send(record));
            }
            return stored;
        }));
        return this;
    }

    /** Waits until Kafka holds everything sent, and gives the offset after the last record of each partition. */
    public Map<TopicPartition, Long> awaitStored() throws Exception {
        Map<TopicPartition, Long> ends = new HashMap<>();
        for (Future<List<Future<RecordMetadata>>> batch : sent) {
            for (Future<RecordMetadata> record : batch.get()) {
                RecordMetadata stored = record.get(Launched.PATIENCE.toSeconds(), TimeUnit.SECONDS);
                ends.put(new TopicPartition(stored.topic(), stored.partition()), stored.offset() + 1);
            }
        }
        return ends;
    }

    /** Waits until a checkpoint covers everything sent. The job tells Kafka its offsets after each one. */
    public void awaitCheckpointed() throws Exception {
        Map<TopicPartition, Long> ends = awaitStored();
        try (Admin admin = admin(bootstrap)) {
            await().atMost(Launched.PATIENCE)
                    .pollInterval(Duration.ofMillis(500))
                    .untilAsserted(() -> {
                        Map<TopicPartition, Long> read = new HashMap<>();
                        admin.listConsumerGroupOffsets(JOB_GROUP)
                                .partitionsToOffsetAndMetadata()
                                .get()
                                .forEach((partition, next) -> read.put(partition, next.offset()));
                        assertThat(read).as("offsets the job has checkpointed").containsAllEntriesOf(ends);
                    });
        }
    }

    @Override
    public void close() {
        sender.shutdownNow();
        producer.close(Duration.ZERO);
    }
}
