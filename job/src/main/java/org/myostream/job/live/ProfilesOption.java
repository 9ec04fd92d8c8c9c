package org.myostream.job.live;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;
import org.myostream.signal.profile.Profiles;
import org.myostream.signal.settings.SettingsException;
import picocli.CommandLine.Option;

/** The {@code --profiles} flag of every command that analyses. */
public final class ProfilesOption {
    @Option(
            names = "--profiles",
            paramLabel = "FILE",
            description = "A study's YAML file that changes settings or adds profiles.")
    private @Nullable Path file;

    public Profiles profiles() throws IOException {
        return parse(read());
    }

    /** The file's text, checked, or nothing if no file was given. */
    public String yaml() throws IOException {
        String yaml = read();
        parse(yaml);
        return yaml;
    }

    private String read() throws IOException {
        return file == null ? "" : new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    private Profiles parse(String yaml) {
        try {
            return Profiles.withStudy(yaml);
        } catch (SettingsException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }
}
