package org.myostream.job.channel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A record's place in Kafka. For a file, the topic is its name, the partition -1 and the offset the block's number. */
public record Origin(String topic, int partition, long offset, long timestampMs) {
    /** In a replay, the partition of the empty last block that was stored when its channel was abandoned. */
    public static final int ABANDONMENT = -2;

    public void write(DataOutput out) throws IOException {
        out.writeUTF(topic);
        out.writeInt(partition);
        out.writeLong(offset);
        out.writeLong(timestampMs);
    }

    public static Origin read(DataInput in) throws IOException {
        return new Origin(in.readUTF(), in.readInt(), in.readLong(), in.readLong());
    }
}
