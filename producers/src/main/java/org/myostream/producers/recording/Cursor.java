package org.myostream.producers.recording;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Steps through a recording in bounded memory. */
public interface Cursor extends Closeable {
    /** Gives the sink the next stretch of time, for all channels. False once nothing is left. */
    boolean advance() throws IOException;

    /** The time that all channels have reached, for a cursor that cannot keep them abreast. */
    default double reachedSeconds() {
        return Double.POSITIVE_INFINITY;
    }

    /** How much has been read, from 0 to 1. */
    double fraction();

    /** What reading has met so far that the user should know, as sentences. */
    default List<String> notes() {
        return List.of();
    }
}
