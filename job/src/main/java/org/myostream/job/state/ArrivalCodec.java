package org.myostream.job.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.myostream.job.channel.Arrival;

/** Blocks on their way to the task that holds their channel. */
public final class ArrivalCodec implements Codec<Arrival> {
    public static final CodecType<Arrival> TYPE = new CodecType<>(new ArrivalCodec());

    @Override
    public Class<Arrival> type() {
        return Arrival.class;
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public boolean immutable() {
        return true;
    }

    @Override
    public void write(Arrival arrival, DataOutput out) throws IOException {
        arrival.write(out);
    }

    @Override
    public Arrival read(int version, DataInput in) throws IOException {
        return Arrival.read(in);
    }
}
