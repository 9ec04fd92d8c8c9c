package org.myostream.study.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.Version;
import org.myostream.study.disk.Json;
import org.myostream.study.records.SubjectKey;

/** Writes recordings as an EMG-BIDS data set. It takes one session's blocks after another's, and keeps none in memory. */
public final class BidsExport implements Closeable {
    private static final String BIDS_VERSION = "1.11.1";
    /** BDF has no way to leave a gap out, and one wrong index could ask for terabytes of padding. */
    private static final long MOST_MISSING = 100_000_000;

    private static final DateTimeFormatter ACQUIRED =
            DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSS'Z'").withZone(ZoneOffset.UTC);

    private final Path root;
    private final Consumer<String> warnings;
    private final Labels subjects = Labels.forEntities();
    private final Map<SubjectKey, Participant> participants = new HashMap<>();
    private final SortedSet<String> studies = new TreeSet<>();
    private final SortedMap<String, Track> tracks = new TreeMap<>();
    private final Set<String> skipped = new HashSet<>();
    private @Nullable SessionKey session;
    private int recordings;
    private boolean hasGaps;

    public BidsExport(Path root, Consumer<String> warnings) {
        this.root = root;
        this.warnings = warnings;
    }

    public void accept(SampleBlock block) throws IOException {
        if (!SessionKey.of(block).equals(session)) {
            writeSession();
            session = SessionKey.of(block);
        }
        Track track = tracks.get(block.getMuscle());
        if (track == null) {
            track = new Track(block, root);
            tracks.put(block.getMuscle(), track);
        }
        boolean farAhead = block.getFirstSample() - track.present() > MOST_MISSING;
        if (!farAhead && Setup.of(block).equals(Setup.of(track.header()))) {
            track.add(block);
        } else if (skipped.add(block.getMuscle())) {
            warnings.accept("WARNING: part of " + ChannelKey.of(block) + " is left out: "
                    + (farAhead
                            ? "over " + MOST_MISSING + " samples are missing before it."
                            : "the store holds two recordings under that name."));
        }
    }

    /** Completes the data set, and returns how many recordings it holds. */
    public int finish() throws IOException {
        writeSession();
        ObjectNode description = Json.MAPPER
                .createObjectNode()
                .put("Name", String.join(", ", studies))
                .put("BIDSVersion", BIDS_VERSION)
                .put("DatasetType", "raw");
        description.putArray("GeneratedBy").addObject().put("Name", "Myostream").put("Version", Version.CURRENT);
        Files.writeString(root.resolve("dataset_description.json"), description.toPrettyString() + "\n");
        describe(
                "participants.json",
                Map.of(
                        "study", "The study.",
                        "site", "The clinic or laboratory.",
                        "subject", "The subject's code in Myostream."));
        describe("sessions.json", Map.of("session", "The session's name in Myostream."));
        if (hasGaps) {
            describe(
                    "events.json",
                    Map.of(
                            "trial_type",
                            BidsRecording.GAP + ": the channel has no samples here, and holds its digital minimum.",
                            "channel",
                            "The channel that lacks the samples."));
        }
        Files.writeString(root.resolve("README"), """
                Raw surface EMG, exported from Myostream. Nothing was filtered or resampled.

                participants.tsv and each subject's sessions.tsv give the names that the labels stand for.
                A missing sample holds its channel's digital minimum, and events.tsv lists each such stretch.
                The task is named after the analysis profile. Electrode placement and reference were not recorded.
                """);
        return recordings;
    }

    @Override
    public void close() throws IOException {
        for (Track track : tracks.values()) {
            track.close();
        }
        tracks.clear();
        skipped.clear();
    }

    private void writeSession() throws IOException {
        Map<Setup, List<Track>> setups = new LinkedHashMap<>();
        for (Track track : tracks.values()) {
            if (track.length() > 0) {
                setups.computeIfAbsent(Setup.of(track.header()), setup -> new ArrayList<>())
                        .add(track);
            }
        }
        if (session != null && !setups.isEmpty()) {
            writeSession(session, List.copyOf(setups.values()));
        }
        close();
    }

    private void writeSession(SessionKey key, List<List<Track>> acquisitions) throws IOException {
        Participant participant = participant(new SubjectKey(key.study(), key.site(), key.subject()));
        String label = "ses-" + participant.sessions.next(key.session());
        Path folder = root.resolve(participant.label).resolve(label);
        Path emg = Files.createDirectories(folder.resolve("emg"));
        Tsv.append(
                folder.resolveSibling(participant.label + "_sessions.tsv"),
                List.of("session_id", "session"),
                List.of(List.of(label, key.session())));
        String prefix = participant.label + "_" + label;
        for (int i = 0; i < acquisitions.size(); i++) {
            SampleBlock header = acquisitions.get(i).get(0).header();
            String stem = prefix + "_task-" + Labels.forEntities().next(header.getProfile())
                    + (acquisitions.size() > 1 ? "_acq-" + (i + 1) : "");
            BidsRecording.write(emg, stem, header.getProfile(), acquisitions.get(i));
            hasGaps |= Files.exists(emg.resolve(stem + "_events.tsv"));
            Tsv.append(
                    folder.resolve(prefix + "_scans.tsv"),
                    List.of("filename", "acq_time"),
                    List.of(List.of("emg/" + stem + "_emg.bdf", ACQUIRED.format(header.getSessionStart()))));
            recordings++;
        }
    }

    private Participant participant(SubjectKey who) throws IOException {
        Participant participant = participants.get(who);
        if (participant == null) {
            participant = new Participant("sub-" + subjects.next(who.subject()), Labels.forEntities());
            participants.put(who, participant);
            studies.add(who.study());
            Tsv.append(
                    root.resolve("participants.tsv"),
                    List.of("participant_id", "study", "site", "subject"),
                    List.of(List.of(participant.label, who.study(), who.site(), who.subject())));
        }
        return participant;
    }

    private void describe(String sidecar, Map<String, String> columns) throws IOException {
        ObjectNode json = Json.MAPPER.createObjectNode();
        new TreeMap<>(columns).forEach((column, text) -> json.putObject(column).put("Description", text));
        Files.writeString(root.resolve(sidecar), json.toPrettyString() + "\n");
    }

    private record Participant(String label, Labels sessions) {}

    /** Channels that differ in any of these are separate acquisitions to BIDS. */
    private record Setup(double rateHz, double mainsHz, Instant start) {
        static Setup of(SampleBlock block) {
            return new Setup(block.getRateHz(), block.getMainsHz(), block.getSessionStart());
        }
    }
}
