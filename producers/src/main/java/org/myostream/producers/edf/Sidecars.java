package org.myostream.producers.edf;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.recording.Recording;
import org.myostream.producers.recording.SourceUnit;
import org.myostream.producers.recording.Text;
import org.myostream.producers.recording.Trace;
import org.myostream.schemas.BadInputException;

/** What a BIDS recording's sidecars add: each channel's type and status, and the mains frequency. */
final class Sidecars {
    private static final int LEVELS = 4;

    private Sidecars() {}

    static Recording apply(Path file, Recording recording) throws IOException {
        List<Path> tables = inherited(file, "channels.tsv");
        Map<String, Map<String, String>> channels = tables.isEmpty() ? Map.of() : channels(tables.get(0));
        List<String> notes = new ArrayList<>();
        List<Trace> traces = recording.traces().stream()
                .map(trace -> describe(trace, channels.getOrDefault(trace.name(), Map.of()), notes))
                .toList();
        Recording.Stated stated = new Recording.Stated(recording.stated().start(), mainsHz(file), false);
        return new Recording(
                "EMG-BIDS, " + recording.format(),
                "",
                traces,
                stated,
                notes.stream().distinct().toList(),
                recording.source());
    }

    /** The header's unit wins, because the header's limits are what scale the numbers. */
    private static Trace describe(Trace trace, Map<String, String> row, List<String> notes) {
        String listed = Text.printable(row.getOrDefault("units", ""));
        String unit = trace.unit().isEmpty() && !listed.equals("n/a") ? listed : trace.unit();
        String type = Text.printable(row.getOrDefault("type", ""));
        String notEmg =
                type.isEmpty() ? trace.notEmg() : type.equalsIgnoreCase("EMG") ? null : type.toLowerCase(Locale.ROOT);
        if (row.getOrDefault("status", "").equals("bad")) {
            notEmg = "marked bad";
        }
        if (notEmg == null
                && SourceUnit.parse(listed).isPresent()
                && !SourceUnit.parse(listed).equals(SourceUnit.parse(unit))) {
            notes.add("channels.tsv says " + listed + " where the file's header says " + unit
                    + ", which is used. --unit overrides both.");
        }
        return new Trace(trace.number(), trace.name(), unit, trace.rateHz(), trace.range(), notEmg);
    }

    private static Map<String, Map<String, String>> channels(Path table) throws IOException {
        Map<String, Map<String, String>> rows = new HashMap<>();
        try (CsvReader<NamedCsvRecord> reader =
                CsvReader.builder().fieldSeparator('\t').detectBomHeader(true).ofNamedCsvRecord(table)) {
            reader.forEach(row -> rows.put(row.findField("name").orElse(""), row.getFieldsAsMap()));
        } catch (CsvParseException e) {
            throw new BadInputException(table + " is not a table with one cell under each heading. Correct it.", e);
        }
        return rows;
    }

    private static @Nullable Double mainsHz(Path file) throws IOException {
        for (Path sidecar : inherited(file, "emg.json")) {
            try {
                JsonNode hz = new ObjectMapper().readTree(sidecar.toFile()).path("PowerLineFrequency");
                if (hz.asDouble() == 50 || hz.asDouble() == 60) {
                    return hz.asDouble();
                }
            } catch (JsonProcessingException e) {
                throw new BadInputException(sidecar + " is not valid JSON. Correct it.", e);
            }
        }
        return null;
    }

    /** A sidecar applies, from this folder or one above, if all the parts of its name are in the file's. Nearest first. */
    private static List<Path> inherited(Path file, String suffix) throws IOException {
        List<String> entities = List.of(String.valueOf(file.getFileName()).split("_", -1));
        List<Path> found = new ArrayList<>();
        Path folder = file.toAbsolutePath().getParent();
        for (int level = 0; level < LEVELS && folder != null; level++) {
            try (Stream<Path> siblings = Files.list(folder)) {
                siblings.sorted().forEach(sibling -> {
                    List<String> parts =
                            List.of(String.valueOf(sibling.getFileName()).split("_", -1));
                    if (parts.get(parts.size() - 1).equals(suffix)
                            && entities.containsAll(parts.subList(0, parts.size() - 1))) {
                        found.add(sibling);
                    }
                });
            }
            folder = String.valueOf(folder.getFileName()).matches("emg|ses-.*|sub-.*") ? folder.getParent() : null;
        }
        return found;
    }
}
