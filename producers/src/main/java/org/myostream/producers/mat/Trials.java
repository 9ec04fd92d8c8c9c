package org.myostream.producers.mat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.myostream.producers.recording.Cursor;
import org.myostream.producers.recording.Limits;
import org.myostream.producers.recording.Recording;
import org.myostream.producers.recording.SampleSink;
import org.myostream.producers.recording.Trace;
import org.myostream.schemas.BadInputException;
import us.hebi.matlab.mat.types.Matrix;

/** Matrices with a trial in each row. Row 1 of {@code cyl_ch1} and {@code cyl_ch2} is the session {@code cyl-01}. */
final class Trials implements Cursor {
    private static final Pattern NAME = Pattern.compile("(?i)(.+)_(ch\\d+)");
    private static final int CHUNK_SAMPLES = 1024;
    private static final int MOST_TRIALS = 10_000;

    private final List<Matrix> channels;
    private final int row;
    private final SampleSink sink;
    private final int length;
    private final double[] values = new double[CHUNK_SAMPLES];
    private int done;

    private Trials(List<Matrix> channels, int row, SampleSink sink) {
        this.channels = channels;
        this.row = row;
        this.sink = sink;
        length = channels.stream().mapToInt(Matrix::getNumCols).max().orElse(0);
    }

    static boolean isNamedSo(String variable) {
        return NAME.matcher(variable).matches();
    }

    static List<Recording> of(Variables variables, List<String> names, double rateHz, List<String> notes)
            throws IOException {
        Map<String, List<String>> byLabel = new LinkedHashMap<>();
        names.forEach(name -> byLabel.computeIfAbsent(NAME.matcher(name).replaceFirst("$1"), label -> new ArrayList<>())
                .add(name));
        Map<String, Matrix> matrices = variables.get();
        List<Recording> recordings = new ArrayList<>();
        byLabel.forEach((label, group) -> {
            Limits.checkChannels(group.size());
            int rows = MatFile.matrix(matrices, group.get(0)).getNumRows();
            if (rows > MOST_TRIALS
                    || group.stream()
                            .anyMatch(name -> MatFile.matrix(matrices, name).getNumRows() != rows)) {
                throw new BadInputException(
                        "The channels of " + label + " must hold the same number of trials, at most " + MOST_TRIALS
                                + ". Add --rows channels if their rows are not trials.");
            }
            List<Trace> traces = new ArrayList<>();
            for (String name : group) {
                Matcher parts = NAME.matcher(name);
                traces.add(
                        new Trace(traces.size() + 1, parts.matches() ? parts.group(2) : "ch1", "", rateHz, null, null));
            }
            for (int row = 0; row < rows; row++) {
                String part = String.format(Locale.ROOT, "%s-%02d", label, row + 1);
                Recording.Stated stated = new Recording.Stated(null, null, true);
                recordings.add(new Recording(
                        "MAT, a trial per row", part, traces, stated, notes, source(variables, group, row)));
            }
        });
        return recordings;
    }

    private static Recording.Source source(Variables variables, List<String> group, int row) {
        return (traces, sink) -> {
            Map<String, Matrix> matrices = variables.get();
            return new Trials(
                    traces.stream()
                            .map(trace -> MatFile.matrix(matrices, group.get(trace.number() - 1)))
                            .toList(),
                    row,
                    sink);
        };
    }

    @Override
    public boolean advance() throws IOException {
        for (int i = 0; i < channels.size(); i++) {
            Matrix matrix = channels.get(i);
            int count = Math.max(0, Math.min(CHUNK_SAMPLES, matrix.getNumCols() - done));
            for (int j = 0; j < count; j++) {
                values[j] = matrix.getDouble(row, done + j);
            }
            sink.samples(i, values, 0, count);
        }
        done = Math.min(length, done + CHUNK_SAMPLES);
        return done < length;
    }

    @Override
    public double fraction() {
        return (double) done / length;
    }

    @Override
    public void close() {}
}
