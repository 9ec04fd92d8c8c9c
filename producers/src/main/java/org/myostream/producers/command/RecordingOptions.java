package org.myostream.producers.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.files.Choices;
import org.myostream.producers.files.Inputs;
import org.myostream.producers.recording.SourceUnit;
import picocli.CommandLine.Option;

/** The flags of every command that reads recordings. The command declares its own {@code FILE...}. */
public final class RecordingOptions {
    @Option(names = "--study")
    private @Nullable String study;

    @Option(names = "--site")
    private @Nullable String site;

    @Option(names = "--subject")
    private @Nullable String subject;

    @Option(names = "--session")
    private @Nullable String session;

    @Option(names = "--profile")
    private @Nullable String profile;

    @Option(names = "--rate")
    private @Nullable Double rateHz;

    @Option(names = "--unit")
    private @Nullable SourceUnit unit;

    @Option(names = "--gain")
    private @Nullable Double gain;

    @Option(names = "--mains")
    private String mains = "auto";

    @Option(names = "--start")
    private @Nullable Instant start;

    @Option(names = "--channels", split = ",")
    private List<String> channels = List.of();

    /** Reads the files' headers. Notes, progress and the faults of single files go to {@code err}. */
    public Inputs open(List<Path> files, PrintWriter err) throws IOException {
        Double mainsHz = mains.equals("auto") ? null : Double.valueOf(mains.equals("off") ? "0" : mains);
        return new Inputs(
                files,
                new Choices(study, site, subject, session, profile, rateHz, unit, gain, mainsHz, start, channels),
                err);
    }

    /** The value of {@code --profile}, if given. */
    public @Nullable String profile() {
        return profile;
    }
}
