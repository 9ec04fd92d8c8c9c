package org.myostream.producers;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.Unit;

/**
 * What stays the same in every block of a channel.
 *
 * @param mainsHz the mains frequency to notch out, or 0 for none
 * @param range the converter's limits in the unit of the samples, if known
 */
public record Channel(
        ChannelKey key,
        Instant sessionStart,
        String profile,
        double rateHz,
        Unit unit,
        double mainsHz,
        @Nullable Range range) {

    /** The lowest and highest values a converter can give. */
    public record Range(double min, double max) {}
}
