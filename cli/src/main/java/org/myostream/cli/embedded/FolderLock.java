package org.myostream.cli.embedded;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.myostream.schemas.BadInputException;

/** Keeps a second {@code up} out of a data folder. The system frees the lock when its process ends, however it ends. */
public final class FolderLock implements Closeable {
    private final FileChannel file;

    public FolderLock(Path data) throws IOException {
        if (Files.exists(data) && !Files.isDirectory(data)) {
            throw new BadInputException(data + " is not a folder. Give --data a folder, or a new name.");
        }
        Path lock = Files.createDirectories(data).resolve("up.lock");
        file = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (file.tryLock() == null) {
            file.close();
            throw new BadInputException(
                    "Another myostream is already running on " + data + ". Stop it, or choose another --data folder.");
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
