package org.myostream.study.grasp;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.ModelLayout;
import org.myostream.schemas.StoreLayout;
import org.myostream.signal.grasp.GraspModel;
import org.myostream.study.disk.SharedFile;
import org.myostream.study.records.SubjectKey;

/** The grasp models in a data folder. A saved model is never changed; a new one takes the next number. */
public record ModelStore(Path dataFolder) {
    /** A model, its file, and the checksum that {@code grasp_trials.model_id} gives. */
    public record Saved(Path file, String id, GraspModel model) {}

    /**
     * The model that the job applies to the subject's trials.
     *
     * @throws BadInputException if its file is damaged
     */
    public Optional<Saved> latest(SubjectKey subject) throws IOException {
        int version = latestVersion(subject);
        if (version == 0) {
            return Optional.empty();
        }
        Path file = file(subject, version);
        String text = read(file);
        try {
            return Optional.of(new Saved(file, ModelLayout.id(text), GraspModel.parse(text)));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    file + " cannot be used: " + e.getMessage() + ". Run 'myostream grasp train' again.", e);
        }
    }

    /** Saves the next version, unless the latest is the same model. */
    public Saved save(SubjectKey subject, GraspModel model) {
        String text = model.text();
        return new SharedFile(folder(subject).resolve("models")).locked(() -> {
            int version = latestVersion(subject);
            if (version == 0 || !read(file(subject, version)).equals(text)) {
                version++;
                new SharedFile(file(subject, version)).replace(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
            }
            return new Saved(file(subject, version), ModelLayout.id(text), model);
        });
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    private int latestVersion(SubjectKey subject) throws IOException {
        try (Stream<Path> files = Files.list(folder(subject))) {
            return ModelLayout.latest(files.map(file -> file.getFileName().toString()));
        } catch (NoSuchFileException e) {
            return 0;
        }
    }

    private Path file(SubjectKey subject, int version) {
        return folder(subject).resolve(ModelLayout.fileName(version));
    }

    private Path folder(SubjectKey subject) {
        return StoreLayout.root(dataFolder)
                .resolve(ModelLayout.folder(subject.study(), subject.site(), subject.subject()));
    }
}
