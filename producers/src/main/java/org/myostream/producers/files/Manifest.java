package org.myostream.producers.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.myostream.producers.recording.Text;
import org.myostream.producers.table.TextTable;
import org.myostream.schemas.BadInputException;

/** A CSV that lists recordings: a {@code file} column, and a column for any flag whose value differs among them. */
public final class Manifest {
    private static final String FILE = "file";
    private static final int MOST_BYTES = 16 << 20;

    private Manifest() {}

    /** Paths are relative to the manifest. An empty cell leaves the choice to {@code flags}. */
    public static List<Request> read(Path manifest, Choices flags) throws IOException {
        List<Request> requests = new ArrayList<>();
        long line = 1;
        try {
            List<CsvRecord> rows = rows(manifest);
            if (rows.size() < 2) {
                throw new BadInputException("It lists no recordings. Write a heading row, then one row for each file.");
            }
            List<String> names = headings(rows.get(0));
            for (CsvRecord row : rows.subList(1, rows.size())) {
                line = row.getStartingLineNumber();
                Map<String, String> values = values(names, row);
                String file = values.remove(FILE);
                if (file == null) {
                    throw new BadInputException("The file is missing. Name one, or delete the row.");
                }
                requests.add(Request.of(manifest.resolveSibling(file), new Choices(values).orElse(flags)));
            }
        } catch (BadInputException | CsvParseException | InvalidPathException e) {
            throw new BadInputException(
                    manifest + ", line " + line + ": " + Text.printable(String.valueOf(e.getMessage())), e);
        }
        return requests;
    }

    private static List<CsvRecord> rows(Path manifest) throws IOException {
        byte[] bytes;
        try (InputStream in = TextTable.text(manifest)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        if (bytes.length > MOST_BYTES) {
            throw new BadInputException("It is over the limit of " + (MOST_BYTES >> 20) + " MiB. Split it.");
        }
        String text = Text.decode(bytes, 0, bytes.length);
        String heading = text.strip().lines().findFirst().orElse("");
        return CsvReader.builder()
                .fieldSeparator(heading.contains("\t") ? '\t' : heading.contains(";") ? ';' : ',')
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(text)
                .stream()
                .filter(row -> !String.join("", row.getFields()).isBlank())
                .toList();
    }

    private static List<String> headings(CsvRecord row) {
        List<String> names = row.getFields().stream()
                .map(name -> Text.printable(name).toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        for (String name : names) {
            if (!name.isEmpty() && !name.equals(FILE) && !Choices.NAMES.contains(name)) {
                throw new BadInputException("The column " + Text.quoted(name) + " is unknown. Use file, "
                        + String.join(", ", Choices.NAMES) + ".");
            }
        }
        return names;
    }

    private static Map<String, String> values(List<String> names, CsvRecord row) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < row.getFieldCount(); i++) {
            String cell = row.getField(i).strip();
            if (!cell.isEmpty()
                    && (i >= names.size() || names.get(i).isEmpty() || values.put(names.get(i), cell) != null)) {
                throw new BadInputException(
                        "Cell " + (i + 1) + " has no heading of its own. Put a list of channels in quotes.");
            }
        }
        return values;
    }
}
