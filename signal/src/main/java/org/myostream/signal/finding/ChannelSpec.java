package org.myostream.signal.finding;

/**
 * What the analyser must know about a channel besides its samples.
 *
 * @param mainsHz the mains frequency to notch out, or 0 for none
 * @param envelope whether the samples are a ready-made envelope, which is not filtered again
 * @param rangeMin the converter's lowest value, or NaN if unknown
 * @param rangeMax the converter's highest value, or NaN if unknown
 */
public record ChannelSpec(double rateHz, double mainsHz, boolean envelope, double rangeMin, double rangeMax) {
    /** Raw EMG from a converter of unknown range. */
    public static ChannelSpec raw(double rateHz, double mainsHz) {
        return new ChannelSpec(rateHz, mainsHz, false, Double.NaN, Double.NaN);
    }
}
