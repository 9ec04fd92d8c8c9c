package org.myostream.producers.c3d;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.myostream.producers.recording.Cursor;
import org.myostream.producers.recording.FileBytes;
import org.myostream.producers.recording.SampleSink;
import org.myostream.producers.recording.Trace;
import org.myostream.schemas.BadInputException;

/** Reads the analog samples, a batch of frames at a time. */
final class FrameCursor implements Cursor {
    private static final int BATCH_BYTES = 1 << 18;

    private final Frames frames;
    private final List<Trace> traces;
    private final SampleSink sink;
    private final boolean skipDamaged;
    private final FileBytes in;
    private final byte[] bytes;
    private final ByteBuffer batch;
    private final int batchFrames;
    private final double[] values;
    private long done;
    private List<String> notes = List.of();

    FrameCursor(Path file, Frames frames, List<Trace> traces, SampleSink sink, boolean skipDamaged) throws IOException {
        this.frames = frames;
        this.traces = traces;
        this.sink = sink;
        this.skipDamaged = skipDamaged;
        batchFrames = Math.max(1, BATCH_BYTES / frames.frameBytes());
        bytes = new byte[batchFrames * frames.frameBytes()];
        batch = frames.processor().wrap(bytes);
        values = new double[batchFrames * frames.perFrame()];
        in = FileBytes.open(file);
    }

    @Override
    public boolean advance() throws IOException {
        if (done == 0) {
            in.readNBytes(frames.firstByte());
        }
        int wanted = (int) Math.min(batchFrames, frames.count() - done);
        int count = in.readNBytes(bytes, 0, wanted * frames.frameBytes()) / frames.frameBytes();
        done += count;
        if (count < wanted) {
            if (!skipDamaged || done == 0) {
                throw cutShort(frames);
            }
            notes = List.of("It is cut short after " + done + " whole frames.");
        }
        for (int i = 0; i < traces.size(); i++) {
            convert(traces.get(i).number() - 1, count);
            sink.samples(i, values, 0, count * frames.perFrame());
        }
        return count == wanted && done < frames.count();
    }

    private void convert(int channel, int count) {
        Frames.Scaling scaling = frames.channels().get(channel);
        int stride = frames.channels().size() * frames.wordBytes();
        int next = 0;
        for (int frame = 0; frame < count; frame++) {
            int at = frame * frames.frameBytes() + (4 * frames.markers() + channel) * frames.wordBytes();
            for (int round = 0; round < frames.perFrame(); round++, at += stride) {
                values[next++] = (stored(at) - scaling.offset()) * scaling.scale();
            }
        }
    }

    private double stored(int at) {
        if (frames.floats()) {
            return frames.processor().real(batch, at);
        }
        return frames.unsigned() ? Short.toUnsignedInt(batch.getShort(at)) : batch.getShort(at);
    }

    static BadInputException cutShort(Frames frames) {
        return new BadInputException("It is cut short of the " + frames.count()
                + " frames it declares. Copy it again, or add --skip-damaged to read the whole frames it has.");
    }

    @Override
    public double fraction() {
        return (double) done / frames.count();
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
