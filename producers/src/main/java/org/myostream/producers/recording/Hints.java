package org.myostream.producers.recording;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user says to settle what a file leaves open. Null leaves it to the reader.
 *
 * @param timeColumn a name, a number from 1, or {@link #NO_TIME}
 * @param timeUnitSeconds the length of one unit of the time column
 * @param trialRows whether the rows of a MAT matrix are trials rather than channels
 * @param envelope whether the values are ready-made envelopes, which may be slow
 * @param skipDamaged whether to read past damage instead of refusing the file
 */
public record Hints(
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable Character decimalMark,
        @Nullable String timeColumn,
        @Nullable Double timeUnitSeconds,
        @Nullable String sheet,
        @Nullable Boolean trialRows,
        boolean envelope,
        boolean skipDamaged) {

    public static final String NO_TIME = "none";
    public static final Hints NONE = new Hints(null, null, null, null, null, null, null, false, false);
}
