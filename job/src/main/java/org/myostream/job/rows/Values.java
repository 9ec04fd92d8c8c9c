package org.myostream.job.rows;

import org.jspecify.annotations.Nullable;

/** Converts the analyser's numbers for storage. */
public final class Values {
    private Values() {}

    /** An undefined value is null in a row, never NaN. */
    public static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
