package org.myostream.study.wavelet;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.Unit;
import org.myostream.study.picture.Curve;
import org.myostream.study.picture.Panel;
import org.myostream.study.picture.Picture;

/** A stretch of one channel, in memory. Missing samples are zeros. */
public final class Excerpt {
    private final ChannelKey channel;
    private final double rateHz;
    private final Unit unit;
    private final long firstSample;
    private final double[] values;
    private final long missing;

    Excerpt(ChannelKey channel, double rateHz, Unit unit, long firstSample, double[] values, long missing) {
        this.channel = channel;
        this.rateHz = rateHz;
        this.unit = unit;
        this.firstSample = firstSample;
        this.values = values;
        this.missing = missing;
    }

    /** The same stretch with other values, such as its denoised ones. */
    public Excerpt with(double[] others) {
        return new Excerpt(channel, rateHz, unit, firstSample, others.clone(), missing);
    }

    public ChannelKey channel() {
        return channel;
    }

    public double rateHz() {
        return rateHz;
    }

    public double[] values() {
        return values.clone();
    }

    /** How many of the values stand in for missing samples. */
    public long missing() {
        return missing;
    }

    /** A sample's time from the session's first. */
    double seconds(double sample) {
        return ((double) firstSample + sample) / rateHz;
    }

    double[] times() {
        return IntStream.range(0, values.length).mapToDouble(this::seconds).toArray();
    }

    /** The unit in a column's name. */
    String unitName() {
        return unit.name().toLowerCase(Locale.ROOT);
    }

    /** The unit on an axis. */
    String unitSymbol() {
        return unit == Unit.uV ? "µV" : unit.name();
    }

    Picture picture(Panel... panels) {
        String title = Stream.of(channel.subject(), channel.session(), channel.muscle())
                .distinct()
                .collect(Collectors.joining(", "));
        return new Picture(title, List.of(panels));
    }

    Panel overTime(String title, Curve... curves) {
        return Panel.of(title, "Time (s)", "Amplitude (" + unitSymbol() + ")", curves);
    }
}
