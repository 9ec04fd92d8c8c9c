package org.myostream.study.export;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Unit;

/** One channel of the session being exported, in a temporary file. Its scale is known only once all of it has been seen. */
final class Track implements Closeable {
    /** Samples are kept XOR this, so that the holes of a sparse file read as NaN. */
    private static final int NAN_BITS = Float.floatToRawIntBits(Float.NaN);

    private final SampleBlock first;
    private final FileChannel file;
    private long length;
    private long present;
    private double peak;
    private boolean wholeNumbers = true;

    Track(SampleBlock first, Path scratch) throws IOException {
        this.first = first;
        file = FileChannel.open(
                Files.createTempFile(scratch, ".track-", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    void add(SampleBlock block) throws IOException {
        float[] samples = Samples.unpack(block);
        ByteBuffer bytes = ByteBuffer.allocate(samples.length * Float.BYTES);
        for (float sample : samples) {
            boolean finite = Float.isFinite(sample);
            bytes.putInt(finite ? Float.floatToRawIntBits(sample) ^ NAN_BITS : 0);
            if (finite) {
                present++;
                peak = Math.max(peak, Math.abs(sample));
                wholeNumbers &= sample == Math.rint(sample);
            }
        }
        bytes.flip();
        while (bytes.hasRemaining()) {
            file.write(bytes, block.getFirstSample() * Float.BYTES + bytes.position());
        }
        length = Math.max(length, Samples.end(block));
    }

    /** Samples from an index on, with NaN for those that are missing or lie past the end. */
    float[] read(long index, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES);
        int read = 0;
        while (read >= 0 && bytes.hasRemaining()) {
            read = file.read(bytes, index * Float.BYTES + bytes.position());
        }
        float[] samples = new float[count];
        for (int i = 0; i < count; i++) {
            samples[i] = Float.intBitsToFloat(bytes.getInt(i * Float.BYTES) ^ NAN_BITS);
        }
        return samples;
    }

    /** A block that describes the channel. */
    SampleBlock header() {
        return first;
    }

    /** With the gaps. */
    long length() {
        return length;
    }

    /** Without the gaps. */
    long present() {
        return present;
    }

    /** The greatest magnitude. */
    double peak() {
        return peak;
    }

    boolean wholeNumbers() {
        return wholeNumbers;
    }

    /** As the BDF header and {@code channels.tsv} give it; empty for numbers without one. */
    String unit() {
        return first.getUnit() == Unit.uV ? "uV" : "";
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
