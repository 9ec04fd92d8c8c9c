package org.myostream.job.channel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Wire;

/** A usable block, and where it came from. */
public record Arrival(SampleBlock block, Origin origin) {
    public void write(DataOutput out) throws IOException {
        writeBlock(block, out);
        origin.write(out);
    }

    public static Arrival read(DataInput in) throws IOException {
        return new Arrival(readBlock(in), Origin.read(in));
    }

    static void writeAll(List<Arrival> arrivals, DataOutput out) throws IOException {
        out.writeInt(arrivals.size());
        for (Arrival arrival : arrivals) {
            arrival.write(out);
        }
    }

    static List<Arrival> readAll(DataInput in) throws IOException {
        List<Arrival> arrivals = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            arrivals.add(read(in));
        }
        return arrivals;
    }

    /** The wire encoding names its schema, so a saved block stays readable as long as one in Kafka does. */
    static void writeBlock(SampleBlock block, DataOutput out) throws IOException {
        byte[] bytes = Wire.BLOCKS.encode(block);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static SampleBlock readBlock(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return Wire.BLOCKS.decode(bytes);
    }
}
