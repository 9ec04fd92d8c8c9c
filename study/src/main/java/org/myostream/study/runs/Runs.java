package org.myostream.study.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.myostream.schemas.StoreLayout;
import org.myostream.study.disk.Json;
import org.myostream.study.disk.SharedFile;
import org.myostream.study.records.SubjectKey;
import org.myostream.study.sql.Database;
import org.myostream.study.sql.Row;

/** What made each run of a data folder, and how much it holds now. */
public final class Runs {
    private static final String RECORD = "run.json";
    private static final int FORMAT = 1;
    private static final String COUNTS = """
            select (select count(*) from sessions) as channels,
                   (select count(*) from windows) as windows,
                   (select count(*) from events) as events,
                   (select string_agg(distinct profile, ',' order by profile) from sessions) as profiles,
                   (select string_agg(distinct software_version, ',' order by software_version) from sessions) as versions
            """;

    private Runs() {}

    /**
     * One run. Text that does not apply is empty.
     *
     * @param profiles those of its closed sessions, with commas between
     * @param source where its samples came from, and the filters
     * @param channels how many have closed
     */
    public record Summary(
            String name,
            String profiles,
            String versions,
            String finishedAt,
            String source,
            long channels,
            long windows,
            long events) {}

    /** The live run, then the replays by name. */
    public static List<Summary> list(Path data) throws IOException {
        List<Summary> runs = new ArrayList<>();
        for (String run : Database.runs(data)) {
            JsonNode record = read(recordFile(data, run));
            try (Database database = Database.open(data, run)) {
                Row counts = database.query(COUNTS).get(0);
                runs.add(new Summary(
                        run,
                        record.path("profile").asText(counts.text("profiles")),
                        record.path("software_version").asText(counts.text("versions")),
                        record.path("finished_at").asText(""),
                        source(record),
                        counts.integer("channels"),
                        counts.integer("windows"),
                        counts.integer("events")));
            }
        }
        return runs;
    }

    /** Blanks a subject's id in the filters of every run that may have covered that subject. */
    public static void forget(Path data, SubjectKey who) throws IOException {
        for (String run : Database.runs(data)) {
            SharedFile file = new SharedFile(recordFile(data, run));
            JsonNode record = read(file.path());
            JsonNode filters = record.path("filters");
            int at = texts(filters.path("subjects")).indexOf(who.subject());
            if (at >= 0 && allows(filters.path("studies"), who.study()) && allows(filters.path("sites"), who.site())) {
                List<String> subjects = texts(filters.path("subjects"));
                subjects.replaceAll(subject -> subject.equals(who.subject()) ? "(forgotten)" : subject);
                ((ObjectNode) filters).set("subjects", Json.MAPPER.valueToTree(subjects));
                file.locked(() -> {
                    file.replace(out -> out.write(record.toPrettyString().getBytes(StandardCharsets.UTF_8)));
                    return true;
                });
            }
        }
    }

    private static Path recordFile(Path data, String run) {
        return StoreLayout.root(data).resolve(StoreLayout.runFolder(run)).resolve(RECORD);
    }

    /** The live run has no record. */
    private static JsonNode read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return Json.MAPPER.createObjectNode();
        }
        try {
            JsonNode record = Json.MAPPER.readTree(Files.readAllBytes(file));
            if (record.path("format").asInt() > FORMAT) {
                throw new IOException(file + " comes from a later version of Myostream. Upgrade.");
            }
            return record;
        } catch (com.fasterxml.jackson.core.JacksonException e) {
            throw new IOException(file + " is damaged. Delete the run, or replay it with --overwrite.", e);
        }
    }

    private static String source(JsonNode record) {
        StringJoiner source =
                new StringJoiner(" ").add(record.path("source").path("kind").asText(""));
        record.path("filters").properties().forEach(filter -> {
            JsonNode value = filter.getValue();
            String text = value.isArray() ? String.join(",", texts(value)) : value.asText("");
            if (!text.isEmpty()) {
                source.add(filter.getKey() + "=" + text);
            }
        });
        return source.toString();
    }

    private static boolean allows(JsonNode filter, String name) {
        return filter.isEmpty() || texts(filter).contains(name);
    }

    private static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>();
        array.forEach(item -> texts.add(item.asText()));
        return texts;
    }
}
