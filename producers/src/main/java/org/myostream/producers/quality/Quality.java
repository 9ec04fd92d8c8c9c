package org.myostream.producers.quality;

import java.util.Locale;
import java.util.StringJoiner;

/**
 * A rough verdict on a raw channel, for the person at the electrodes. The job judges each window itself.
 *
 * @param samples how many, missing ones included
 * @param rms about each second's own mean, unfiltered; NaN without samples
 * @param flatShare of the samples, in seconds that hold one value throughout
 * @param humShare of the energy, at 50 or 60 Hz
 */
public record Quality(
        long samples, double rms, double missingShare, double flatShare, double clippedShare, double humShare) {

    /** "good", or the faults, such as "clipped 2.1%, hum 64%". */
    public String verdict() {
        if (Double.isNaN(rms)) {
            return "no signal";
        }
        if (rms == 0) {
            return "flat";
        }
        StringJoiner faults = new StringJoiner(", ").setEmptyValue("good");
        list(faults, "missing", missingShare, 0.001);
        list(faults, "flat", flatShare, 0.01);
        list(faults, "clipped", clippedShare, 0.001);
        list(faults, "hum", humShare, 0.25);
        return faults.toString();
    }

    private static void list(StringJoiner faults, String fault, double share, double tolerated) {
        if (share >= tolerated) {
            faults.add(String.format(Locale.ROOT, share < 0.1 ? "%s %.1f%%" : "%s %.0f%%", fault, 100 * share));
        }
    }
}
