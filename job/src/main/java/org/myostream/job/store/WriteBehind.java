package org.myostream.job.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.myostream.store.files.Concurrently;

/**
 * Syncs a local file in the background while it grows. Flink syncs it at the checkpoint, on the thread that raises alerts, and then
 * finds little left to wait for. Closing leaves the file open for Flink.
 */
final class WriteBehind extends OutputStream {
    private static final int SYNC_EVERY_BYTES = 1 << 20;

    private final FSDataOutputStream file;
    private Future<Boolean> synced = CompletableFuture.completedFuture(true);
    private long unsyncedBytes;

    WriteBehind(FSDataOutputStream file) {
        this.file = file;
    }

    @Override
    public void write(int value) throws IOException {
        file.write(value);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        file.write(bytes, from, length);
        unsyncedBytes += length;
        if (unsyncedBytes >= SYNC_EVERY_BYTES && synced.isDone()) {
            Concurrently.await(synced);
            FutureTask<Boolean> sync = new FutureTask<>(() -> {
                file.sync();
                return true;
            });
            Concurrently.start(sync);
            synced = sync;
            unsyncedBytes = 0;
        }
    }

    /** Linux reports a failed write to one sync only, so Flink's own would not hear of it. */
    @Override
    public void close() throws IOException {
        Concurrently.await(synced);
    }
}
