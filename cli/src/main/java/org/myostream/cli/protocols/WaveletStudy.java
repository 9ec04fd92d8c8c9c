package org.myostream.cli.protocols;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.myostream.job.live.ProfilesOption;
import org.myostream.producers.BlockSink;
import org.myostream.producers.command.RecordingOptions;
import org.myostream.producers.files.Input;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.profile.Profiles;
import org.myostream.signal.settings.SettingsException;
import org.myostream.study.sql.CsvOutput;
import org.myostream.study.sql.Database;
import org.myostream.study.wavelet.Excerpt;
import org.myostream.study.wavelet.ExcerptCutter;
import org.myostream.study.wavelet.Exhibit;
import org.myostream.study.wavelet.StoredBlocks;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What every {@code wavelet} command does: reads channels, studies each, writes its files and prints its headline. */
abstract class WaveletStudy implements Callable<Integer> {
    private static final Duration BLOCK = Duration.ofSeconds(1);

    enum Format {
        PNG,
        SVG
    }

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A recording. Leave it out to read from --data.")
    private @Nullable Path file;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A data folder. Choose one session in it with --subject and --session.")
    private @Nullable Path data;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the CSV files and pictures.")
    private Path out;

    @Option(names = "--format", paramLabel = "png|svg", description = "The pictures' format. Default: png.")
    private Format format = Format.PNG;

    @Option(names = "--from", paramLabel = "S", description = "Start so many seconds after the first sample.")
    private double fromS;

    @Option(names = "--to", paramLabel = "S", description = "End so many seconds after the first sample.")
    private double toS = Double.POSITIVE_INFINITY;

    @Option(names = "--raw", description = "Skip the profile's band-pass and notches.")
    private boolean raw;

    @Mixin
    private RecordingOptions recordings;

    @Mixin
    private ProfilesOption studyProfiles;

    private record Channel(Profile profile, ExcerptCutter cutter) {}

    abstract Exhibit study(Excerpt signal, Profile profile);

    @Override
    public final Integer call() throws IOException {
        if (!(fromS >= 0 && toS > fromS)) {
            throw new BadInputException(
                    "--from must be 0 or more, and --to greater. They are seconds from the first sample.");
        }
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw new BadInputException(out + " is not a folder. Give --out a folder, or a new name.");
        }
        try {
            Profiles profiles = studyProfiles.profiles();
            Map<String, Channel> channels = new LinkedHashMap<>();
            read(block -> channels.computeIfAbsent(block.getMuscle(), muscle -> open(block, profiles))
                    .cutter
                    .accept(block));
            publish(channels.values());
            return 0;
        } catch (SettingsException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private Channel open(SampleBlock first, Profiles profiles) {
        Profile profile = profiles.named(Objects.requireNonNullElse(recordings.profile(), first.getProfile()));
        return new Channel(profile, new ExcerptCutter(first, raw ? null : profile.conditioning(), fromS, toS));
    }

    private void read(BlockSink sink) throws IOException {
        if (file != null && data == null) {
            readFile(file, sink);
        } else if (file == null && data != null) {
            readStored(data, sink);
        } else {
            throw new BadInputException(
                    "Give either a FILE, or --data with the --subject and --session to read from it.");
        }
    }

    private void readFile(Path recording, BlockSink sink) throws IOException {
        List<Input> inputs =
                recordings.open(List.of(recording), spec.commandLine().getErr()).list();
        if (inputs.size() != 1) {
            throw new BadInputException(
                    inputs.isEmpty()
                            ? "Nothing was read from " + recording + "."
                            : recording + " holds " + inputs.size()
                                    + " sessions. Analyse it, then choose one with --data and --session.");
        }
        inputs.get(0).stream(BLOCK, sink);
    }

    private void readStored(Path folder, BlockSink sink) throws IOException {
        try (Database database = Database.open(folder)) {
            for (ChannelKey channel : chosenChannels(database, folder)) {
                for (SampleBlock block : StoredBlocks.read(database, channel, toS)) {
                    sink.accept(block);
                }
            }
        }
    }

    /** The flags that name a file's session choose among the stored ones. */
    private List<ChannelKey> chosenChannels(Database database, Path folder) {
        List<ChannelKey> found = database
                .query(
                        "SELECT DISTINCT study, site, subject, session, muscle FROM samples WHERE study = coalesce(?, study)"
                                + " AND site = coalesce(?, site) AND subject = coalesce(?, subject)"
                                + " AND session = coalesce(?, session) ORDER BY ALL",
                        Stream.of("--study", "--site", "--subject", "--session")
                                .map(option -> spec.findOption(option).getValue())
                                .toArray())
                .stream()
                .map(row -> new ChannelKey(
                        row.text("study"),
                        row.text("site"),
                        row.text("subject"),
                        row.text("session"),
                        row.text("muscle")))
                .toList();
        List<String> sessions = found.stream()
                .map(key -> key.sessionKey().toString())
                .distinct()
                .toList();
        if (sessions.size() != 1) {
            throw new BadInputException(
                    sessions.isEmpty()
                            ? folder
                                    + " has no such session. List them with: myostream query --data DIR \"select distinct subject, session from samples\""
                            : sessions.size() + " sessions fit, such as " + sessions.get(0) + " and " + sessions.get(1)
                                    + ". Choose one with --study, --site, --subject and --session.");
        }
        String named = spec.findOption("--channels").getValue();
        List<String> wanted = named == null ? List.of() : List.of(named.split(",", -1));
        List<String> muscles = found.stream().map(ChannelKey::muscle).toList();
        if (!muscles.containsAll(wanted)) {
            throw new BadInputException(sessions.get(0) + " has the channels " + String.join(", ", muscles)
                    + ". Give --channels some of these.");
        }
        return found.stream()
                .filter(key -> wanted.isEmpty() || wanted.contains(key.muscle()))
                .toList();
    }

    private void publish(Collection<Channel> channels) throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        CsvOutput headlines = CsvOutput.forSpreadsheet(spec.commandLine().getOut());
        Set<String> stems = new HashSet<>();
        for (Channel channel : channels) {
            Excerpt signal = channel.cutter.excerpt();
            String muscle = signal.channel().muscle();
            if (signal.missing() > 0) {
                err.println(muscle + ": " + signal.missing() + " missing samples are taken as zeros.");
            }
            Exhibit exhibit = study(signal, channel.profile);
            boolean first = stems.isEmpty();
            err.println("Wrote " + String.join(", ", write(exhibit, stem(muscle, stems))) + " in " + out + ".");
            if (first) {
                headlines.columns(Stream.concat(Stream.of("muscle"), exhibit.headline().keySet().stream())
                        .toList());
            }
            headlines.values(Stream.concat(Stream.of(muscle), exhibit.headline().values().stream())
                    .toList());
        }
    }

    /** A file's name that no channel's name can lead out of the folder, or onto another channel's files. */
    private static String stem(String muscle, Set<String> taken) {
        String safe = muscle.replaceAll("[^A-Za-z0-9]+", "_");
        String stem = safe;
        for (int number = 2; !taken.add(stem.toLowerCase(Locale.ROOT)); number++) {
            stem = safe + "_" + number;
        }
        return stem;
    }

    private List<String> write(Exhibit exhibit, String stem) throws IOException {
        Files.createDirectories(out);
        List<String> names = new ArrayList<>();
        for (Exhibit.Numbers table : exhibit.tables()) {
            String name = stem + "-" + table.name() + ".csv";
            try (Writer writer = Files.newBufferedWriter(out.resolve(name))) {
                CsvOutput csv = CsvOutput.exact(writer);
                csv.columns(table.columns());
                IntStream.range(0, table.rows()).mapToObj(table.row()).forEach(csv::values);
            }
            names.add(name);
        }
        String name = stem + "-" + exhibit.name() + "." + format.name().toLowerCase(Locale.ROOT);
        Files.write(
                out.resolve(name),
                format == Format.PNG
                        ? exhibit.picture().png()
                        : exhibit.picture().svg().getBytes(StandardCharsets.UTF_8));
        names.add(name);
        return names;
    }
}
