package org.myostream.job.upkeep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Optional;

/** A file of the store, with its size and when it was last written. */
record StoredFile(Path path, long bytes, Instant written) {
    /** Nothing, if the file has gone. */
    static Optional<StoredFile> at(Path path) throws IOException {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return Optional.of(
                    new StoredFile(path, file.size(), file.lastModifiedTime().toInstant()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    boolean nameStartsWith(String prefix) {
        return path.getFileName().toString().startsWith(prefix);
    }
}
