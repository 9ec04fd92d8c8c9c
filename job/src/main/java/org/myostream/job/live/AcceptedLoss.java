package org.myostream.job.live;

import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves the job past records that Kafka no longer holds. The consumer's own reset would not do: a partition that stays
 * quiet would keep its old offset in every checkpoint, and fail the next start again.
 */
final class AcceptedLoss {
    private static final Logger LOG = LoggerFactory.getLogger(AcceptedLoss.class);

    private AcceptedLoss() {}

    static List<KafkaPartitionSplit> skip(List<KafkaPartitionSplit> splits, Properties client) {
        try (Admin admin = Admin.create(client)) {
            ListOffsetsResult first = admin.listOffsets(ask(splits, OffsetSpec.earliest()));
            ListOffsetsResult end = admin.listOffsets(ask(splits, OffsetSpec.latest()));
            return splits.stream()
                    .map(split -> within(split, offset(first, split), offset(end, split)))
                    .toList();
        }
    }

    /** An offset past the end means that the log was cut short or made anew, so all of it is read; repeats drop out. */
    private static KafkaPartitionSplit within(KafkaPartitionSplit split, long first, long end) {
        long next = split.getStartingOffset();
        if (next >= first && next <= end) {
            return split;
        }
        LOG.warn("Data loss accepted: {} goes on from offset {}, not {}.", split.getTopicPartition(), first, next);
        return new KafkaPartitionSplit(split.getTopicPartition(), first);
    }

    private static Map<TopicPartition, OffsetSpec> ask(List<KafkaPartitionSplit> splits, OffsetSpec which) {
        return splits.stream().collect(Collectors.toMap(KafkaPartitionSplit::getTopicPartition, split -> which));
    }

    private static long offset(ListOffsetsResult answer, KafkaPartitionSplit split) {
        return answer.partitionResult(split.getTopicPartition())
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .offset();
    }
}
