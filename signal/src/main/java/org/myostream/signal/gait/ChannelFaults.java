package org.myostream.signal.gait;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What has been wrong with a channel's envelope so far.
 *
 * @param saturatedS seconds clipped or stuck at the top
 * @param silentS seconds in which no burst stood out from the floor
 * @param outOfRange values of a ready-made envelope outside 0-1
 */
public record ChannelFaults(double saturatedS, double silentS, long outOfRange) {
    static final ChannelFaults NONE = new ChannelFaults(0, 0, 0);

    void write(DataOutput out) throws IOException {
        out.writeDouble(saturatedS);
        out.writeDouble(silentS);
        out.writeLong(outOfRange);
    }

    static ChannelFaults read(DataInput in) throws IOException {
        return new ChannelFaults(in.readDouble(), in.readDouble(), in.readLong());
    }
}
