package org.myostream.job.replay;

import java.util.Map;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.myostream.job.topology.Fetched;

/** Where a replay's records come from. */
sealed interface Input permits StoreInput, TopicInput {
    /** Each session's records share a timestamp, and the watermark reaches it once they have all been given. */
    DataStream<Fetched> records(StreamExecutionEnvironment env);

    /** What {@link Counts#PROGRESS} comes to in the end. */
    long size();

    /** How many parts can be read side by side. */
    int parts();

    /** For the run's record. */
    Map<String, Object> description();
}
