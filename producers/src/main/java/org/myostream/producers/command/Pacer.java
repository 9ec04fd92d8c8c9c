package org.myostream.producers.command;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import org.myostream.producers.BlockSink;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

/** Holds each block of one session back until its last sample would have been recorded. */
final class Pacer implements BlockSink {
    private final double speed;
    private final BlockSink sink;
    private final long startNanos = System.nanoTime();

    Pacer(double speed, BlockSink sink) {
        this.speed = speed;
        this.sink = sink;
    }

    @Override
    public void accept(SampleBlock block) throws IOException {
        long dueNanos = (long) (1e9 * Samples.end(block) / block.getRateHz() / speed);
        try {
            TimeUnit.NANOSECONDS.sleep(dueNanos - (System.nanoTime() - startNanos));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Stopped before the end of the recording.");
        }
        sink.accept(block);
    }
}
