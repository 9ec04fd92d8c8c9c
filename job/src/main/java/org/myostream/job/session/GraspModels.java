package org.myostream.job.session;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.myostream.schemas.ModelLayout;
import org.myostream.schemas.SessionKey;
import org.myostream.signal.grasp.GraspModel;

/**
 * Finds each subject's latest grasp model in the store, which every task of a cluster and every replay can reach. It
 * looks again for each trial, so a model applies as soon as it is saved. Not thread-safe.
 */
public final class GraspModels {
    private static final int MOST_CACHED = 64;

    private final Path root;
    private final Map<String, GraspModel> byId = new HashMap<>();

    /** The store's root, as a path or a URI of one of Flink's file systems. */
    public GraspModels(Path root) {
        this.root = root;
    }

    public static GraspModels inFolder(java.nio.file.Path root) {
        return new GraspModels(Path.fromLocalFile(root.toFile()));
    }

    /** A model's file. */
    record Stored(String name, String text) {}

    /** A store that cannot be read fails the task, as it would in a sink: the trial is then classified on restart. */
    Optional<Stored> latest(SessionKey session) {
        Path folder = new Path(root, ModelLayout.folder(session.study(), session.site(), session.subject()));
        try {
            FileSystem files = folder.getFileSystem();
            FileStatus[] entries = files.exists(folder) ? files.listStatus(folder) : null;
            int version = entries == null
                    ? 0
                    : ModelLayout.latest(
                            Stream.of(entries).map(entry -> entry.getPath().getName()));
            if (version == 0) {
                return Optional.empty();
            }
            String name = ModelLayout.fileName(version);
            try (InputStream in = files.open(new Path(folder, name))) {
                return Optional.of(new Stored(name, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Throws {@link IllegalArgumentException} if the file is damaged. */
    GraspModel open(Stored file) {
        if (byId.size() > MOST_CACHED) {
            byId.clear();
        }
        return byId.computeIfAbsent(ModelLayout.id(file.text), id -> GraspModel.parse(file.text));
    }
}
