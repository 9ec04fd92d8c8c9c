package org.myostream.study.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.myostream.schemas.SampleBlock;
import org.myostream.study.disk.Json;

/** The files of one BIDS recording: the signals, their sidecar, the channels and, if there are any, the gaps. */
final class BidsRecording {
    /** MNE leaves stretches of this name out of filters and epochs. */
    static final String GAP = "BAD_ACQ_SKIP";

    private BidsRecording() {}

    /** Writes {@code STEM_emg.bdf} and the rest, for channels of one rate and start. */
    static void write(Path folder, String stem, String task, List<Track> tracks) throws IOException {
        SampleBlock header = tracks.get(0).header();
        double rateHz = header.getRateHz();
        RecordShape shape = RecordShape.of(
                rateHz, tracks.stream().mapToLong(Track::length).max().orElseThrow());
        Labels signals = Labels.forSignals();
        List<String> labels = tracks.stream()
                .map(track -> signals.next(track.header().getMuscle()))
                .toList();
        List<BdfFile.Gap> gaps = new BdfFile(tracks, labels, shape).write(folder.resolve(stem + "_emg.bdf"));

        ObjectNode sidecar = Json.MAPPER
                .createObjectNode()
                .put("TaskName", task)
                .put("SamplingFrequency", rateHz)
                .put("EMGChannelCount", tracks.size())
                .put("EMGPlacementScheme", "Other")
                .put("EMGPlacementSchemeDescription", "Not recorded. Each channel's muscle is in channels.tsv.")
                .put("EMGReference", Tsv.UNKNOWN)
                .put("SoftwareFilters", Tsv.UNKNOWN)
                .put("RecordingType", "continuous")
                .put("RecordingDuration", (double) shape.length() / rateHz);
        if (header.getMainsHz() > 0) {
            sidecar.put("PowerLineFrequency", header.getMainsHz());
        } else {
            sidecar.put("PowerLineFrequency", Tsv.UNKNOWN);
        }
        Files.writeString(folder.resolve(stem + "_emg.json"), sidecar.toPrettyString() + "\n");

        List<List<Object>> channels = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            channels.add(channel(labels.get(i), tracks.get(i), shape.length()));
        }
        Tsv.append(
                folder.resolve(stem + "_channels.tsv"),
                List.of("name", "type", "units", "description", "target_muscle"),
                channels);
        if (!gaps.isEmpty()) {
            Tsv.append(
                    folder.resolve(stem + "_events.tsv"),
                    List.of("onset", "duration", "trial_type", "channel"),
                    gaps.stream()
                            .map(gap -> List.<Object>of(
                                    (double) gap.from() / rateHz,
                                    (double) (gap.to() - gap.from()) / rateHz,
                                    GAP,
                                    labels.get(gap.track())))
                            .toList());
        }
    }

    private static List<Object> channel(String label, Track track, long length) {
        String content = switch (track.header().getUnit()) {
            case uV -> "Raw surface EMG";
            case envelope -> "EMG envelope from the device, scaled to 0-1";
            default -> "Raw surface EMG in converter counts";
        };
        long missing = length - track.present();
        return List.of(
                label,
                "EMG",
                track.unit().isEmpty() ? Tsv.UNKNOWN : track.unit(),
                content + (missing > 0 ? "; " + missing + " samples are missing, as events.tsv lists" : ""),
                track.header().getMuscle());
    }
}
