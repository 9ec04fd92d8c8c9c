package org.myostream.job.replay;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.myostream.schemas.Selection;
import org.myostream.schemas.Version;
import org.myostream.signal.profile.Profiles;

/** Writes a run's {@code run.json}: what made it, from what, and how much came out. */
final class RunRecord {
    static final String FILE = "run.json";

    private static final int FORMAT = 1;

    private RunRecord() {}

    static String json(ReplayOptions options, Profiles profiles, Input input, Instant started, Counts counts)
            throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode record = mapper.createObjectNode()
                .put("format", FORMAT)
                .put("run", options.run)
                .put("software_version", Version.CURRENT)
                .put("started_at", started.truncatedTo(ChronoUnit.SECONDS).toString())
                .put(
                        "finished_at",
                        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
                .put("profile", options.profile);
        record.set("source", mapper.valueToTree(input.description()));

        Selection selection = options.filters.selection();
        ObjectNode filters = record.putObject("filters");
        selection.studies().forEach(filters.putArray("studies")::add);
        selection.sites().forEach(filters.putArray("sites")::add);
        selection.subjects().forEach(filters.putArray("subjects")::add);
        filters.put("from", Objects.toString(selection.from(), null)).put("to", Objects.toString(selection.to(), null));

        ObjectNode counted = record.putObject("counts")
                .put("blocks", counts.of(Counts.BLOCKS))
                .put("samples", counts.of(Counts.SAMPLES));
        counted.set("unusable", mapper.valueToTree(counts.under(Counts.UNUSABLE)));
        counted.set("rows", mapper.valueToTree(counts.under(Counts.ROWS)));

        ObjectNode settings = record.putObject("settings");
        for (String name : options.profile == null ? profiles.names() : List.of(options.profile)) {
            ObjectNode values = settings.putObject(name);
            profiles.named(name)
                    .description()
                    .lines()
                    .map(line -> line.split("=", 2))
                    .forEach(pair -> values.put(pair[0], pair[1]));
        }
        return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(record) + "\n";
    }
}
