package org.myostream.job.replay;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.myostream.schemas.StoreFiles;

/** A folder on any of Flink's file systems. One that does not exist is empty. */
record FlinkFolder(Path path) implements StoreFiles.Folder {
    @Override
    public List<String> names() throws IOException {
        FileSystem files = path.getFileSystem();
        FileStatus[] entries = files.exists(path) ? files.listStatus(path) : new FileStatus[0];
        if (entries == null) {
            throw new IOException(path + " cannot be listed. Check its permissions.");
        }
        return Stream.of(entries)
                .map(entry -> entry.getPath().getName())
                .sorted()
                .toList();
    }

    @Override
    public List<String> lines(String name) throws IOException {
        return text(name).lines().toList();
    }

    String text(String name) throws IOException {
        try (InputStream in = path.getFileSystem().open(file(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Fails if the file exists. */
    void create(String name, String text) throws IOException {
        try (FSDataOutputStream out = path.getFileSystem().create(file(name), FileSystem.WriteMode.NO_OVERWRITE)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.flush();
            out.sync();
        }
    }

    boolean has(String name) throws IOException {
        return path.getFileSystem().exists(file(name));
    }

    void delete(String name) throws IOException {
        path.getFileSystem().delete(file(name), true);
    }

    Path file(String name) {
        return new Path(path, name);
    }

    FlinkFolder folder(String name) {
        return new FlinkFolder(file(name));
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
