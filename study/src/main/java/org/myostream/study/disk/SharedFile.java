package org.myostream.study.disk;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** A file whose writers take turns, across threads and processes. Readers need no lock. */
public record SharedFile(Path path) {
    /** A file lock belongs to the whole process, so threads must queue by other means. */
    private static final Object THREADS = new Object();

    /** Runs {@code change} while no other writer can. Makes the folder if need be. */
    public <T> T locked(Change<T> change) {
        synchronized (THREADS) {
            try {
                Files.createDirectories(folder());
                try (FileChannel lock = FileChannel.open(sibling(".lock"), CREATE, WRITE)) {
                    lock.lock();
                    return change.apply();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Readers see the old content or the new, also after a power cut. Call it inside {@link #locked}. */
    public void replace(Content content) throws IOException {
        Path draft = sibling(".new");
        try (FileChannel channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
            content.writeTo(out);
            out.flush();
            channel.force(true);
        }
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel folder = FileChannel.open(folder(), READ)) {
            folder.force(true);
        } catch (AccessDeniedException e) {
            // Windows cannot open a folder.
        }
    }

    private Path folder() {
        return Objects.requireNonNull(path.toAbsolutePath().getParent());
    }

    private Path sibling(String suffix) {
        return path.resolveSibling("." + path.getFileName() + suffix);
    }

    public interface Change<T> {
        T apply() throws IOException;
    }

    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}
