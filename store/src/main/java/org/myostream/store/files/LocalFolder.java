package org.myostream.store.files;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;

/** A folder on a file system with atomic renames and file locks. */
public final class LocalFolder implements Folder {
    /** A few hundredths of a second for a disk, and more than most drafts hold. */
    static final int SYNC_EVERY_BYTES = 16 << 20;

    private static final long serialVersionUID = 1;

    /**
     * A file lock belongs to the whole process, and POSIX drops it when any of the process's handles on the file closes.
     * So threads queue here, and only the one whose turn it is opens the file.
     */
    private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

    /** Unlike a path, a file can be serialized. */
    private final File folder;

    public LocalFolder(Path path) {
        folder = path.toAbsolutePath().toFile();
    }

    public Path path() {
        return folder.toPath();
    }

    @Override
    public LocalFolder folder(String path) {
        return new LocalFolder(resolve(path));
    }

    @Override
    public List<StoredFile> list() throws IOException {
        List<StoredFile> files = new ArrayList<>();
        for (String name : names()) {
            try {
                BasicFileAttributes file = Files.readAttributes(resolve(name), BasicFileAttributes.class);
                files.add(new StoredFile(
                        this,
                        name,
                        file.isDirectory(),
                        file.size(),
                        file.lastModifiedTime().toInstant()));
            } catch (NoSuchFileException e) {
                // A file that has gone since it was listed is left out. A broken link stays, so that reading it fails.
                if (Files.isSymbolicLink(resolve(name))) {
                    files.add(new StoredFile(this, name, false, 0, Instant.EPOCH));
                }
            }
        }
        return files;
    }

    @Override
    public List<String> names() throws IOException {
        try (Stream<Path> entries = Files.list(path())) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (FileSystemException | UncheckedIOException e) {
            throw new IOException(this + " cannot be listed. Check that it is a folder, and its permissions.", e);
        }
    }

    @Override
    public SeekableInputStream open(String name) throws IOException {
        FileChannel file = FileChannel.open(resolve(name));
        return new DelegatingSeekableInputStream(Channels.newInputStream(file)) {
            @Override
            public long getPos() throws IOException {
                return file.position();
            }

            @Override
            public void seek(long position) throws IOException {
                file.position(position);
            }
        };
    }

    public Path resolve(String name) {
        return path().resolve(name);
    }

    @Override
    public Draft draft(String workName) throws IOException {
        Path work = created().resolve(workName);
        OutputStream file = Files.newOutputStream(work);
        return new LocalDraft(this, work, file, new WriteBehind(file, () -> syncFile(work), SYNC_EVERY_BYTES));
    }

    @Override
    public void delete(List<String> names) throws IOException {
        if (!names.isEmpty() && folder.exists()) {
            // A process that was killed in the middle of a commit may have renamed its file without syncing the folder.
            sync();
            deleteTrees(names);
            sync();
        }
    }

    @Override
    public boolean isBucket() {
        return false;
    }

    @Override
    public boolean move(String from, String to) throws IOException {
        try {
            Files.move(resolve(from), resolve(to), StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            return false;
        }
        sync();
        return true;
    }

    @Override
    public <T> T locked(String name, Work<T> work) throws IOException {
        Path file = created().toRealPath().resolve(name);
        Semaphore turn = turn(file);
        try {
            turn.acquire();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + file + ".");
        }
        try (Lock lock = Lock.open(file, turn)) {
            lock.file.lock();
            return work.run();
        }
    }

    /** Takes a lock unless someone holds it. Closing frees it, and so does the end of the process, however it ends. */
    public Optional<Closeable> tryLock(String name) throws IOException {
        Path file = created().toRealPath().resolve(name);
        Semaphore turn = turn(file);
        if (!turn.tryAcquire()) {
            return Optional.empty();
        }
        Lock lock = Lock.open(file, turn);
        boolean held = false;
        try {
            held = lock.file.tryLock() != null;
            return held ? Optional.of(lock) : Optional.empty();
        } finally {
            if (!held) {
                lock.close();
            }
        }
    }

    @Override
    public boolean isWritable() {
        return Files.isWritable(path());
    }

    @Override
    public String toString() {
        return folder.toString();
    }

    /** Java 17 cannot create a folder that is already there as a link. */
    private Path created() throws IOException {
        return folder.isDirectory() ? path() : Files.createDirectories(path());
    }

    private void deleteTrees(List<String> names) throws IOException {
        for (String name : names) {
            if (Files.isDirectory(resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                folder(name).deleteTrees(folder(name).names());
            }
            Files.deleteIfExists(resolve(name));
        }
    }

    /** Makes the folder's renames and deletions survive a power cut. */
    private void sync() throws IOException {
        try (FileChannel channel = FileChannel.open(path())) {
            channel.force(true);
        } catch (AccessDeniedException e) {
            // Windows cannot open a folder, and journals its names by itself.
        }
    }

    private static void syncFile(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    private static Semaphore turn(Path file) {
        return TURNS.computeIfAbsent(file, ignored -> new Semaphore(1, true));
    }

    private record LocalDraft(LocalFolder folder, Path work, OutputStream file, WriteBehind out) implements Draft {
        @Override
        public void commit(String name) throws IOException {
            out.close();
            syncFile(work);
            Files.move(work, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            folder.sync();
        }

        /** What is discarded need not wait for its sync. */
        @Override
        public void close() throws IOException {
            try (file) {
                Files.deleteIfExists(work);
            }
        }
    }

    /** An open lock file, and this thread's turn at it. */
    private static final class Lock implements Closeable {
        private final FileChannel file;
        private final Semaphore turn;
        private boolean closed;

        private Lock(FileChannel file, Semaphore turn) {
            this.file = file;
            this.turn = turn;
        }

        static Lock open(Path file, Semaphore turn) throws IOException {
            try {
                return new Lock(FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE), turn);
            } catch (IOException e) {
                turn.release();
                throw e;
            }
        }

        @Override
        public synchronized void close() throws IOException {
            try {
                file.close();
            } finally {
                turn.release(closed ? 0 : 1);
                closed = true;
            }
        }
    }
}
