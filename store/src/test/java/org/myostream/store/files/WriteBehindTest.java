package org.myostream.store.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriteBehindTest {
    private static final byte[] MEGABYTE = new byte[1 << 20];

    @Test
    void syncsOnAnotherThread() throws IOException {
        List<Thread> syncing = new CopyOnWriteArrayList<>();
        ByteArrayOutputStream file = new ByteArrayOutputStream();

        try (WriteBehind out = new WriteBehind(file, () -> syncing.add(Thread.currentThread()), MEGABYTE.length)) {
            out.write(MEGABYTE);
            out.write(new byte[10]);
        }

        assertThat(syncing).singleElement().isNotSameAs(Thread.currentThread());
        assertThat(file.size()).isEqualTo(MEGABYTE.length + 10);
    }

    @Test
    void aFailedSyncFailsTheFileThoughLaterOnesSucceed() {
        AtomicBoolean reported = new AtomicBoolean();
        Flushable disk = () -> {
            if (!reported.getAndSet(true)) {
                throw new IOException("Input/output error");
            }
        };
        WriteBehind out = new WriteBehind(OutputStream.nullOutputStream(), disk, MEGABYTE.length);

        assertThatIOException()
                .isThrownBy(() -> {
                    for (int i = 0; i < 20; i++) {
                        out.write(MEGABYTE);
                    }
                    out.close();
                })
                .withMessage("Input/output error");
    }

    @Test
    void aDraftThatIsBeingSyncedCanBeCommittedOrDiscarded(@TempDir Path path) throws IOException {
        byte[] content = new byte[LocalFolder.SYNC_EVERY_BYTES];
        new Random(1).nextBytes(content);
        LocalFolder folder = new LocalFolder(path);

        try (Folder.Draft kept = folder.draft(".kept");
                Folder.Draft discarded = folder.draft(".discarded")) {
            kept.out().write(content);
            kept.commit("kept");
            discarded.out().write(content);
        }

        assertThat(folder.names()).containsExactly("kept");
        assertThat(Files.readAllBytes(path.resolve("kept"))).isEqualTo(content);
    }
}
