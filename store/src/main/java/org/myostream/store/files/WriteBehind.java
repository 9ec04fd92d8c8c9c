package org.myostream.store.files;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Syncs a local file in the background while it grows, so that the sync that commits it finds little left to wait for. */
public final class WriteBehind extends OutputStream {
    private final OutputStream file;
    private final Flushable disk;
    private final int syncEveryBytes;
    private Future<Boolean> synced = CompletableFuture.completedFuture(true);
    private long unsyncedBytes;

    /** @param disk syncs the file, and is called on another thread */
    public WriteBehind(OutputStream file, Flushable disk, int syncEveryBytes) {
        this.file = file;
        this.disk = disk;
        this.syncEveryBytes = syncEveryBytes;
    }

    @Override
    public void write(int value) throws IOException {
        file.write(value);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        file.write(bytes, from, length);
        unsyncedBytes += length;
        if (unsyncedBytes >= syncEveryBytes && synced.isDone()) {
            Concurrently.await(synced);
            FutureTask<Boolean> sync = new FutureTask<>(() -> {
                disk.flush();
                return true;
            });
            Concurrently.start(sync);
            synced = sync;
            unsyncedBytes = 0;
        }
    }

    /** Linux reports a failed write to one sync only, so the committing one would not hear of it. */
    @Override
    public void close() throws IOException {
        try (file) {
            Concurrently.await(synced);
        }
    }
}
