package org.myostream.store.parquet;

import java.io.IOException;

/** Is called between slices of a rewrite, and may rest there. */
public interface Pace {
    Pace FULL_SPEED = () -> {};

    void step() throws IOException;
}
