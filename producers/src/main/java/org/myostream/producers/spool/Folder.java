package org.myostream.producers.spool;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.myostream.schemas.BadInputException;

/**
 * A spool's folder, held by one process at a time. One file is both the lock and the bookmark of what Kafka
 * has acknowledged: a version, the position, and its complement as a check. A lost bookmark only causes repeats.
 */
final class Folder implements Closeable {
    static final String BOOKMARK = "spool.sent";

    private static final int VERSION = 1;
    private static final int BOOKMARK_BYTES = Integer.BYTES + 2 * Long.BYTES;

    /** POSIX drops a process's lock when any of its handles on the file closes, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final RandomAccessFile bookmark;

    private Folder(Path path, RandomAccessFile bookmark) {
        this.path = path;
        this.bookmark = bookmark;
    }

    static Folder hold(Path wanted) throws IOException {
        if (Files.exists(wanted) && !Files.isDirectory(wanted)) {
            throw new BadInputException(wanted + " is a file. Give --spool a folder.");
        }
        if (Files.notExists(wanted)) {
            Files.createDirectories(wanted);
            if (isPosix(wanted)) {
                Files.setPosixFilePermissions(wanted, PosixFilePermissions.fromString("rwx------"));
            }
        }
        Path path = wanted.toRealPath();
        if (!HELD.add(path)) {
            throw inUse(wanted);
        }
        try {
            RandomAccessFile bookmark =
                    new RandomAccessFile(path.resolve(BOOKMARK).toFile(), "rw");
            if (bookmark.getChannel().tryLock() == null) {
                bookmark.close();
                throw inUse(wanted);
            }
            return new Folder(path, bookmark);
        } catch (IOException e) {
            HELD.remove(path);
            throw e;
        }
    }

    Path path() {
        return path;
    }

    long sentPosition() throws IOException {
        if (bookmark.length() < BOOKMARK_BYTES) {
            return 0;
        }
        bookmark.seek(0);
        int version = bookmark.readInt();
        long position = bookmark.readLong();
        return version == VERSION && position == ~bookmark.readLong() ? position : 0;
    }

    void markSent(long position) {
        try {
            bookmark.seek(0);
            bookmark.write(ByteBuffer.allocate(BOOKMARK_BYTES)
                    .putInt(VERSION)
                    .putLong(position)
                    .putLong(~position)
                    .array());
        } catch (IOException e) {
            // A full disk must not stop the draining that would free it.
        }
    }

    /** Makes a new file's name survive a power cut. Windows has no such call, and journals names itself. */
    void sync() throws IOException {
        if (isPosix(path)) {
            boolean interrupted = Thread.interrupted();
            try (FileChannel directory = FileChannel.open(path)) {
                directory.force(true);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        try {
            bookmark.close();
        } finally {
            HELD.remove(path);
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static IOException inUse(Path path) {
        return new IOException("The spool " + path + " is in use by another myostream command, which also drains it."
                + " Give each command that runs at the same time its own --spool.");
    }
}
