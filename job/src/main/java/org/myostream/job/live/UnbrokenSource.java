package org.myostream.job.live;

import java.io.IOException;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.java.typeutils.ResultTypeQueryable;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.myostream.job.topology.Fetched;

/**
 * Reads every partition from offset 0 on, and ends the job if Kafka no longer holds the next record. The connector
 * alone starts a partition that it has not read yet at whatever is left of it, and says nothing.
 */
final class UnbrokenSource
        implements Source<Fetched, KafkaPartitionSplit, KafkaSourceEnumState>, ResultTypeQueryable<Fetched> {
    private static final long serialVersionUID = 1;

    private final KafkaSource<Fetched> kafka;
    private final Properties client;
    private final boolean acceptDataLoss;

    /** Takes a source whose consumers do not reset their offsets. Its saved state is this one's. */
    UnbrokenSource(KafkaSource<Fetched> kafka, Properties client, boolean acceptDataLoss) {
        this.kafka = kafka;
        this.client = client;
        this.acceptDataLoss = acceptDataLoss;
    }

    @Override
    public TypeInformation<Fetched> getProducedType() {
        return kafka.getProducedType();
    }

    @Override
    public SourceReader<Fetched, KafkaPartitionSplit> createReader(SourceReaderContext context) throws Exception {
        return new Reader(kafka.createReader(context), this);
    }

    @Override
    public Boundedness getBoundedness() {
        return kafka.getBoundedness();
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        return kafka.createEnumerator(context);
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState saved) throws IOException {
        return kafka.restoreEnumerator(context, saved);
    }

    @Override
    public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
        return kafka.getSplitSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
        return kafka.getEnumeratorCheckpointSerializer();
    }

    private List<KafkaPartitionSplit> placed(List<KafkaPartitionSplit> splits) {
        List<KafkaPartitionSplit> exact = splits.stream()
                .map(split -> split.getStartingOffset() == KafkaPartitionSplit.EARLIEST_OFFSET
                        ? new KafkaPartitionSplit(split.getTopicPartition(), 0)
                        : split)
                .toList();
        return acceptDataLoss ? AcceptedLoss.skip(exact, client) : exact;
    }

    @SuppressWarnings("try") // Flink declares close().
    private record Reader(SourceReader<Fetched, KafkaPartitionSplit> kafka, UnbrokenSource source)
            implements SourceReader<Fetched, KafkaPartitionSplit> {
        @Override
        public void addSplits(List<KafkaPartitionSplit> splits) {
            kafka.addSplits(source.placed(splits));
        }

        @Override
        public InputStatus pollNext(ReaderOutput<Fetched> output) throws Exception {
            try {
                return kafka.pollNext(output);
            } catch (RuntimeException e) {
                throw ExceptionUtils.findThrowable(e, OffsetOutOfRangeException.class)
                        .map(Reader::dataLoss)
                        .orElse(e);
            }
        }

        /** No restart brings the records back. */
        private static RuntimeException dataLoss(OffsetOutOfRangeException gone) {
            String places = gone.offsetOutOfRangePartitions().entrySet().stream()
                    .map(next -> "offset " + next.getValue() + " of " + next.getKey())
                    .collect(Collectors.joining(", "));
            return new SuppressRestartsException(new IOException("DATA LOSS: Kafka no longer holds " + places
                    + ", which the job must read next. Retention ran out, or the topic was cut or made anew. Restore"
                    + " Kafka's data, or start once with --accept-data-loss to go on with what is left."));
        }

        @Override
        public void start() {
            kafka.start();
        }

        @Override
        public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
            return kafka.snapshotState(checkpointId);
        }

        @Override
        public void notifyCheckpointComplete(long checkpointId) throws Exception {
            kafka.notifyCheckpointComplete(checkpointId);
        }

        @Override
        public CompletableFuture<Void> isAvailable() {
            return kafka.isAvailable();
        }

        @Override
        public void notifyNoMoreSplits() {
            kafka.notifyNoMoreSplits();
        }

        @Override
        public void close() throws Exception {
            kafka.close();
        }
    }
}
