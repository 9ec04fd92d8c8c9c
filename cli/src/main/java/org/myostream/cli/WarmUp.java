package org.myostream.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import org.myostream.schemas.Table;
import org.myostream.store.parquet.RowReader;
import org.myostream.store.parquet.RowWriter;

/**
 * Initialises Avro and Parquet on a second core while the flags and profiles are read. That is a third of the work of
 * analysing a short file.
 */
final class WarmUp {
    private static volatile CompletableFuture<Void> done = CompletableFuture.completedFuture(null);

    private WarmUp() {}

    static void begin() {
        done = CompletableFuture.runAsync(WarmUp::initialise);
    }

    /** Call before using either library. Two threads that initialise the same classes can deadlock. */
    static void await() {
        done.join();
    }

    private static void initialise() {
        try {
            new RowWriter(Table.SESSIONS, OutputStream.nullOutputStream()).close();
            // A first run on an empty store would leave these out of the class archive.
            RowReader.loadDecoders();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
