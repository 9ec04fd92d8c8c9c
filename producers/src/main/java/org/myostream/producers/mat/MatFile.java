package org.myostream.producers.mat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.myostream.producers.recording.Hints;
import org.myostream.producers.recording.Limits;
import org.myostream.producers.recording.Recording;
import org.myostream.producers.recording.Text;
import org.myostream.producers.recording.Trace;
import org.myostream.producers.recording.Vocabulary;
import org.myostream.producers.table.ArrayTable;
import org.myostream.schemas.BadInputException;
import us.hebi.matlab.mat.types.Matrix;

/** Opens a MAT file of version 5 to 7. Vectors and matrices are channels of one session, unless their rows are trials. */
public final class MatFile {
    private static final int FEWEST_SAMPLES = 32;
    private static final Pattern RATE = Pattern.compile(
            "(?i)(.*[._])?(fs|sr|fsamp|srate|rate|freq|frequency|sampl(e|ing)_?(rate|freq|frequency))(_?(hz|emg))?");

    private MatFile() {}

    public static List<Recording> open(Path file, Hints hints) throws IOException {
        checkVersion(file);
        Variables variables = new Variables(file);
        Map<String, Matrix> matrices = variables.get();
        List<Double> rates = matrices.entrySet().stream()
                .filter(entry -> entry.getValue().getNumElements() == 1
                        && RATE.matcher(entry.getKey()).matches())
                .map(entry -> entry.getValue().getDouble(0))
                .distinct()
                .toList();
        double rateHz = rates.size() == 1 ? rates.get(0) : Double.NaN;
        List<String> signals = new ArrayList<>();
        List<String> trials = new ArrayList<>();
        matrices.forEach((name, matrix) -> {
            if (Math.max(matrix.getNumRows(), matrix.getNumCols()) >= FEWEST_SAMPLES) {
                Boolean stated = hints.trialRows();
                boolean isTrials = stated != null ? stated : matrix.getNumRows() > 1 && Trials.isNamedSo(name);
                (isTrials && matrix.getNumCols() >= FEWEST_SAMPLES ? trials : signals).add(name);
            }
        });
        if (!trials.isEmpty()) {
            List<String> notes =
                    signals.isEmpty() ? List.of() : List.of("Left out, as not trials: " + Text.listed(signals) + ".");
            return Trials.of(variables, trials, rateHz, notes);
        }
        if (signals.isEmpty()) {
            throw new BadInputException("It holds no numeric array of " + FEWEST_SAMPLES + " samples or more. Save the"
                    + " signals as plain vectors or matrices, not as a table or an object.");
        }
        List<String> notes = signals.stream()
                .filter(name -> hints.trialRows() == null
                        && isWide(matrix(matrices, name))
                        && matrix(matrices, name).getNumRows() > 1)
                .map(name -> "Each row of " + name + " is taken as a channel. Add --rows trials if they are trials.")
                .toList();
        return List.of(preferEmg(ArrayTable.open("MAT", () -> arrays(variables.get(), signals), rateHz, notes, hints)));
    }

    /** A saved workspace holds much else. If some names say EMG, the rest are taken not to be. */
    private static Recording preferEmg(Recording all) {
        boolean anySays = all.traces().stream().anyMatch(trace -> trace.isEmg() && Vocabulary.saysEmg(trace.name()));
        List<Trace> traces = all.traces().stream()
                .map(trace -> anySays && trace.isEmg() && !Vocabulary.saysEmg(trace.name())
                        ? trace.judged("not named EMG")
                        : trace)
                .toList();
        return new Recording(all.format(), all.part(), traces, all.stated(), all.notes(), all.source());
    }

    /** Time runs along a matrix's longer side. */
    private static List<ArrayTable.Array> arrays(Map<String, Matrix> matrices, List<String> names) {
        List<ArrayTable.Array> arrays = new ArrayList<>();
        for (String name : names) {
            Matrix matrix = matrix(matrices, name);
            int channels = Math.min(matrix.getNumRows(), matrix.getNumCols());
            int length = Math.max(matrix.getNumRows(), matrix.getNumCols());
            Limits.checkChannels(arrays.size() + channels);
            for (int i = 0; i < channels; i++) {
                int first = isWide(matrix) ? i : i * length;
                int stride = isWide(matrix) ? channels : 1;
                arrays.add(new ArrayTable.Array(
                        channels == 1 ? name : name + "_" + (i + 1),
                        length,
                        row -> matrix.getDouble(first + row * stride)));
            }
        }
        return arrays;
    }

    private static boolean isWide(Matrix matrix) {
        return matrix.getNumCols() > matrix.getNumRows();
    }

    static Matrix matrix(Map<String, Matrix> matrices, String name) {
        return Objects.requireNonNull(matrices.get(name), "The file changed while it was being read");
    }

    private static void checkVersion(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (!new String(in.readNBytes(10), StandardCharsets.ISO_8859_1).equals("MATLAB 5.0")) {
                throw new BadInputException("It is not a MAT file of version 5 to 7; version 7.3 and gzipped files are"
                        + " not read. Save it again in MATLAB with save(name, '-v7').");
            }
        }
    }
}
