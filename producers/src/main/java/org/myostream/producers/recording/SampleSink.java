package org.myostream.producers.recording;

import java.io.IOException;

/** Takes samples in the file's own unit. Any value that is not finite is a missing sample. */
public interface SampleSink {
    /** The array is the caller's and is reused. */
    void samples(int channel, double[] values, int offset, int count) throws IOException;

    /** The file's clock jumps over {@code count} samples. */
    void gap(int channel, long count) throws IOException;
}
