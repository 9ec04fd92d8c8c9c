package org.myostream.job.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.flink.core.fs.local.LocalDataOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriteBehindTest {
    private static final byte[] MEGABYTE = new byte[1 << 20];

    @TempDir
    private Path folder;

    @Test
    void syncsOnAnotherThreadAndLeavesTheFileOpen() throws IOException {
        List<Thread> syncing = new CopyOnWriteArrayList<>();
        Path path = folder.resolve("part");
        try (var file = new LocalDataOutputStream(path.toFile()) {
            @Override
            public void sync() {
                syncing.add(Thread.currentThread());
            }
        }) {
            try (WriteBehind out = new WriteBehind(file)) {
                out.write(MEGABYTE);
                out.write(new byte[10]);
            }
            file.write(1);
        }

        assertThat(syncing).singleElement().isNotSameAs(Thread.currentThread());
        assertThat(path).hasSize(MEGABYTE.length + 11);
    }

    @Test
    void aFailedSyncFailsTheFileThoughLaterOnesSucceed() throws IOException {
        try (var file = new LocalDataOutputStream(folder.resolve("part").toFile()) {
            private boolean reported;

            @Override
            public void sync() throws IOException {
                if (!reported) {
                    reported = true;
                    throw new IOException("Input/output error");
                }
            }
        }) {
            WriteBehind out = new WriteBehind(file);

            assertThatIOException()
                    .isThrownBy(() -> {
                        for (int i = 0; i < 20; i++) {
                            out.write(MEGABYTE);
                        }
                        out.close();
                    })
                    .withMessage("Input/output error");
        }
    }
}
