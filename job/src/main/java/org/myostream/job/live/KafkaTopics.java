package org.myostream.job.live;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.myostream.job.topology.Fetched;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.RejectedRow;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.Topics;
import org.myostream.schemas.WindowRow;
import org.myostream.schemas.Wire;

/**
 * The job's side of Kafka.
 *
 * @param client the settings of every Kafka client, with {@code bootstrap.servers}
 * @param transactional whether results wait for their checkpoint, so that committed readers see each once
 */
public record KafkaTopics(Properties client, boolean transactional) {
    private static final String CLIENT = "myostream-job";

    /** Every site's samples. A new site's topic is found within a second or two. */
    public KafkaSource<Fetched> samples() {
        return KafkaSource.<Fetched>builder()
                .setGroupId(CLIENT)
                .setClientIdPrefix(CLIENT)
                .setTopicPattern(Topics.ALL_SAMPLES)
                .setProperty("partition.discovery.interval.ms", "1000")
                .setProperty("max.poll.records", "2000")
                .setProperty("register.consumer.metrics", "false")
                .setProperties(client)
                .setStartingOffsets(OffsetsInitializer.earliest())
                .setDeserializer(new Fetched.Reader())
                .build();
    }

    void publish(DataStream<SpecificRecord> rows, String topic) {
        KafkaSink<SpecificRecord> sink = KafkaSink.<SpecificRecord>builder()
                .setDeliveryGuarantee(transactional ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
                .setTransactionalIdPrefix(topic)
                // Flink's default of an hour exceeds what a broker allows by default.
                .setProperty("transaction.timeout.ms", "600000")
                .setProperty("linger.ms", topic.equals(Topics.EVENTS) ? "0" : "50")
                .setProperty("batch.size", "131072")
                .setProperty("register.producer.metrics", "false")
                .setKafkaProducerConfig(client)
                .setRecordSerializer(new BySession(topic))
                .build();
        rows.sinkTo(sink).name("publish " + topic).uid("publish-" + topic);
    }

    private record BySession(String topic) implements KafkaRecordSerializationSchema<SpecificRecord> {
        @Override
        public ProducerRecord<byte[], byte[]> serialize(SpecificRecord row, KafkaSinkContext context, Long timestamp) {
            SessionKey key = new SessionKey(name(row, 0), name(row, 1), name(row, 2), name(row, 3));
            return new ProducerRecord<>(topic, key.kafkaKey(), encode(row));
        }

        private static String name(SpecificRecord row, int field) {
            return Objects.toString(row.get(field), "");
        }

        private static byte[] encode(SpecificRecord row) {
            if (row instanceof WindowRow window) {
                return Wire.WINDOWS.encode(window);
            }
            if (row instanceof RejectedRow rejected) {
                return Wire.REJECTED.encode(RejectedRow.newBuilder(rejected)
                        .setBytes(ByteBuffer.allocate(0))
                        .build());
            }
            return Wire.EVENTS.encode((EventRow) row);
        }
    }
}
