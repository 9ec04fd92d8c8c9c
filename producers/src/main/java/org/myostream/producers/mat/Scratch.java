package org.myostream.producers.mat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.myostream.producers.recording.Limits;
import us.hebi.matlab.mat.format.BufferAllocator;

/**
 * Room for a MAT file's arrays, which the library reads whole. Beyond a small budget they go to mapped temporary
 * files, deleted at once, so that the heap does not grow with the recording.
 */
final class Scratch implements BufferAllocator {
    private static final long HEAP_BYTES = 12L << 20;
    private static final int SMALLEST_MAPPED_BYTES = 1 << 16;

    private final long packedBytes;
    private long allocated;

    Scratch(long packedBytes) {
        this.packedBytes = packedBytes;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        allocated += bytes;
        Limits.checkUnpacked(allocated, packedBytes);
        if (allocated <= HEAP_BYTES || bytes < SMALLEST_MAPPED_BYTES) {
            return ByteBuffer.allocate(bytes);
        }
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("myostream", ".scratch"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            // Written out first, since a full disk under a mapping is a crash rather than an exception.
            ByteBuffer zeros = ByteBuffer.allocate(SMALLEST_MAPPED_BYTES);
            while (file.position() < bytes) {
                file.write(zeros.clear());
            }
            return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    new IOException("A large MAT file needs room in the temporary folder: " + e.getMessage(), e));
        }
    }

    /** The garbage collector frees both kinds. */
    @Override
    public void release(ByteBuffer buffer) {}
}
