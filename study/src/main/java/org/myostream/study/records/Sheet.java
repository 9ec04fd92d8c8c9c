package org.myostream.study.records;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;

/** A CSV with a header and a subject in every row. Columns are found by name, whatever their case and punctuation. */
final class Sheet {
    private static final int ABSENT = -1;
    private static final int FAULTS_SHOWN = 20;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)");
    private static final Pattern NOT_MEASURED = Pattern.compile("(?i)na|n/a|#n/a|nan|null|-");

    private final Path file;
    private final List<String> header;
    private final List<CsvRecord> body;
    private final Set<Integer> used = new HashSet<>();
    private final String study;
    private final String site;

    private Sheet(Path file, List<CsvRecord> lines, String study, String site) {
        this.file = file;
        this.header = lines.get(0).getFields();
        this.body = lines.subList(1, lines.size());
        this.study = study;
        this.site = site;
    }

    /** Rows that name no study or site get the ones given. */
    static Sheet read(Path file, String study, String site) {
        SheetText content = SheetText.read(file);
        List<CsvRecord> lines;
        try {
            lines = CsvReader.builder()
                    .fieldSeparator(content.separator())
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(content.text())
                    .stream()
                    .filter(line -> !line.getFields().stream().allMatch(String::isBlank))
                    .toList();
        } catch (CsvParseException | IllegalArgumentException e) {
            throw new BadInputException(file + " is not valid CSV: " + e.getMessage() + ". Check its quotes.", e);
        }
        if (lines.size() < 2) {
            throw new BadInputException(file + " has no rows. It needs a line of column names, then a line a row.");
        }
        return new Sheet(file, lines, study, site);
    }

    /** The columns whose name, in lower case and with '_' between its words, matches the pattern. */
    List<Integer> columns(String pattern) {
        List<Integer> found = IntStream.range(0, header.size())
                .filter(i -> header.get(i)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}]+", " ")
                        .strip()
                        .replace(' ', '_')
                        .matches(pattern))
                .boxed()
                .toList();
        used.addAll(found);
        return found;
    }

    /** All cells of a column that is not there read as empty. */
    int optional(String pattern) {
        List<Integer> found = columns(pattern);
        if (found.size() > 1) {
            throw fault("has both '" + header.get(found.get(0)) + "' and '" + header.get(found.get(1))
                    + "', which mean the same. Remove one.");
        }
        return found.isEmpty() ? ABSENT : found.get(0);
    }

    int required(String name, String pattern) {
        int column = optional(pattern);
        if (column == ABSENT) {
            throw fault("has no column '" + name + "' among " + header + ". Add it, or rename the one that is.");
        }
        return column;
    }

    List<String> unusedColumns() {
        return IntStream.range(0, header.size())
                .filter(i -> !used.contains(i) && !header.get(i).isBlank())
                .mapToObj(i -> printable(header.get(i)))
                .toList();
    }

    BadInputException fault(String what) {
        return new BadInputException(printable(file + " " + what));
    }

    /** Parses every row, and reports the faults of all of them together. Identical rows count once. */
    <T> List<T> rows(Function<Line, T> parse, Function<T, Object> key, String clash) {
        int studies = optional("study");
        int sites = optional("site");
        int subjects = required("subject", "(subject|participant)(_id|_code)?");
        Map<Object, Parsed<T>> rows = new LinkedHashMap<>();
        List<String> faults = new ArrayList<>();
        for (CsvRecord cells : body) {
            try {
                if (cells.getFields().stream().skip(header.size()).anyMatch(cell -> !cell.isBlank())) {
                    throw new BadInputException("It has more cells than the header's " + header.size()
                            + ". Put quotes round a cell that holds the separator, such as a decimal comma.");
                }
                SubjectKey who = new SubjectKey(
                        Objects.requireNonNullElse(cell(cells, studies), study),
                        Objects.requireNonNullElse(cell(cells, sites), site),
                        Objects.requireNonNullElse(cell(cells, subjects), ""));
                T row = parse.apply(new Line(header, cells, who.checked()));
                Parsed<T> earlier = rows.putIfAbsent(key.apply(row), new Parsed<>(row, cells.getStartingLineNumber()));
                if (earlier != null && !earlier.row().equals(row)) {
                    throw new BadInputException("It contradicts line " + earlier.line() + ". " + clash);
                }
            } catch (BadInputException e) {
                faults.add(printable(file + ", line " + cells.getStartingLineNumber() + ": " + e.getMessage()));
            }
        }
        if (!faults.isEmpty()) {
            throw new BadInputException(String.join("\n", faults.subList(0, Math.min(FAULTS_SHOWN, faults.size())))
                    + "\nNothing was loaded. Bad rows: " + faults.size() + " of " + body.size() + ".");
        }
        return rows.values().stream().map(Parsed::row).toList();
    }

    private static @Nullable String cell(CsvRecord cells, int column) {
        String text = column == ABSENT || column >= cells.getFieldCount()
                ? ""
                : cells.getField(column).replace('\u00A0', ' ').strip();
        return text.isEmpty() ? null : text;
    }

    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    private record Parsed<T>(T row, long line) {}

    /** One row. An empty cell reads as null. */
    record Line(List<String> header, CsvRecord cells, SubjectKey who) {
        @Nullable
        String text(int column) {
            return cell(cells, column);
        }

        /** Also null for the marks that R and spreadsheets put for a missing value. */
        @Nullable
        String measurement(int column) {
            String text = text(column);
            return text == null || NOT_MEASURED.matcher(text).matches() ? null : text;
        }

        /** The limits catch a value in the wrong unit or column. */
        @Nullable
        Double number(int column, int lowest, int highest, String unit) {
            String text = measurement(column);
            if (text == null) {
                return null;
            }
            double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
            if (!(value >= lowest && value <= highest)) {
                throw new BadInputException(header.get(column).strip() + " is '" + text + "'. Give a number from "
                        + lowest + " to " + highest + ", " + unit + ".");
            }
            return value;
        }
    }
}
