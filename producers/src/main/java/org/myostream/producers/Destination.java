package org.myostream.producers;

import java.io.Closeable;
import java.io.IOException;

/** A sink whose blocks end up in Kafka. Closing it flushes it. */
public interface Destination extends BlockSink, Closeable {
    /** Returns once Kafka holds every block accepted so far, or throws with the cause and the cure. */
    void flush() throws IOException;
}
