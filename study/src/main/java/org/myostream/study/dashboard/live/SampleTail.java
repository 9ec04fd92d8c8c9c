package org.myostream.study.dashboard.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.BlockRules;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.Topics;
import org.myostream.schemas.Wire;
import org.myostream.study.feed.ResultFeed;

/** Follows one muscle's raw samples on its site's topic. It keeps only the latest, however slowly they are taken. */
public final class SampleTail implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(SampleTail.class.getName());
    private static final Duration KEPT = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration SEARCH_AFTER = Duration.ofSeconds(3);

    private final Properties settings;
    private final SessionKey key;
    private final String muscle;
    private final Deque<Piece> waiting = new ArrayDeque<>();
    private final CountDownLatch closing = new CountDownLatch(1);
    private long nextSample;

    SampleTail(Properties client, SessionKey key, String muscle) {
        this.key = key;
        this.muscle = muscle;
        settings = ResultFeed.withoutGroup(client);
        Thread thread = new Thread(this::run, "dashboard-samples");
        thread.setDaemon(true);
        thread.start();
    }

    /** What has come since the last call. */
    public synchronized List<Piece> take() {
        List<Piece> pieces = List.copyOf(waiting);
        waiting.clear();
        return pieces;
    }

    @Override
    public void close() {
        closing.countDown();
    }

    private void run() {
        try {
            do {
                try (KafkaConsumer<byte[], byte[]> consumer =
                        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                    follow(consumer);
                } catch (KafkaException e) {
                    LOG.log(Level.WARNING, "Raw samples cannot be read. Trying again.", e);
                }
            } while (!closing.await(SEARCH_AFTER.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Reads the partition that Java's producer picks for the session. Other clients hash keys differently, so if the
     * session is not there, all are read until it turns up.
     */
    private void follow(KafkaConsumer<byte[], byte[]> consumer) {
        String topic = Topics.samples(key.site());
        byte[] kafkaKey = key.kafkaKey();
        List<TopicPartition> all = IntStream.range(
                        0, consumer.partitionsFor(topic, PATIENCE).size())
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
        if (all.isEmpty()) {
            return;
        }
        rewind(consumer, List.of(all.get(Utils.toPositive(Utils.murmur2(kafkaKey)) % all.size())));
        long searchAtNanos = System.nanoTime() + SEARCH_AFTER.toNanos();
        boolean found = false;
        while (closing.getCount() > 0) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                boolean mayMatch = !found || record.key() == null || Arrays.equals(record.key(), kafkaKey);
                if (mayMatch && record.value() != null && keep(record.value()) && !found) {
                    found = true;
                    consumer.assign(List.of(new TopicPartition(topic, record.partition())));
                }
            }
            if (!found && consumer.assignment().size() < all.size() && System.nanoTime() - searchAtNanos > 0) {
                rewind(consumer, all);
            }
        }
    }

    private static void rewind(KafkaConsumer<byte[], byte[]> consumer, List<TopicPartition> partitions) {
        consumer.assign(partitions);
        long sinceMs = Instant.now().minus(KEPT).toEpochMilli();
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
        Map<TopicPartition, OffsetAndTimestamp> starts = consumer.offsetsForTimes(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> sinceMs)), PATIENCE);
        ends.forEach((partition, end) -> {
            OffsetAndTimestamp start = starts.get(partition);
            consumer.seek(partition, start == null ? end : start.offset());
        });
    }

    /** Returns whether the record belongs to the session. */
    private boolean keep(byte[] record) {
        SampleBlock block;
        try {
            block = Wire.BLOCKS.decode(record);
        } catch (BadInputException e) {
            return false;
        }
        if (!SessionKey.of(block).equals(key) || BlockRules.fault(block).isPresent()) {
            return false;
        }
        if (block.getMuscle().equals(muscle) && Samples.end(block) > nextSample) {
            Piece piece = Piece.of(block);
            double fromS = Math.max((double) nextSample / piece.rateHz(), piece.endS() - (double) KEPT.toSeconds());
            nextSample = Samples.end(block);
            add(piece.between(fromS, piece.endS()));
        }
        return true;
    }

    private synchronized void add(Piece piece) {
        waiting.addLast(piece);
        while (waiting.getFirst().endS() < piece.endS() - (double) KEPT.toSeconds()) {
            waiting.removeFirst();
        }
    }
}
