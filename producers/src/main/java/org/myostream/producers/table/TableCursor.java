package org.myostream.producers.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.myostream.producers.recording.Cursor;
import org.myostream.producers.recording.SampleSink;
import org.myostream.producers.recording.Trace;

/** Reads a table in order of time. Columns of different rates drift apart row by row, so each rate gets its own pass. */
final class TableCursor implements Cursor {
    private final List<RatePass> passes = new ArrayList<>();
    private final List<RatePass> unfinished = new ArrayList<>();

    TableCursor(Rows.Source source, Layout layout, List<Trace> traces, SampleSink sink, boolean skipDamaged)
            throws IOException {
        Map<Double, List<Integer>> byRate = new LinkedHashMap<>();
        for (int i = 0; i < traces.size(); i++) {
            // Two time columns of one rate never give quite the same estimate.
            byRate.computeIfAbsent(Math.rint(traces.get(i).rateHz()), rate -> new ArrayList<>())
                    .add(i);
        }
        try {
            for (List<Integer> channels : byRate.values()) {
                List<Trace> chosen = channels.stream().map(traces::get).toList();
                int[] numbers = channels.stream().mapToInt(Integer::intValue).toArray();
                passes.add(new RatePass(source, layout, chosen, numbers, sink, skipDamaged));
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        unfinished.addAll(passes);
    }

    @Override
    public boolean advance() throws IOException {
        RatePass behind = unfinished.stream()
                .min(Comparator.comparingDouble(RatePass::seconds))
                .orElse(null);
        if (behind != null && !behind.advance()) {
            unfinished.remove(behind);
        }
        return !unfinished.isEmpty();
    }

    @Override
    public double reachedSeconds() {
        return unfinished.size() < 2
                ? Double.POSITIVE_INFINITY
                : unfinished.stream().mapToDouble(RatePass::seconds).min().orElseThrow();
    }

    @Override
    public double fraction() {
        return passes.stream().mapToDouble(RatePass::fraction).average().orElse(1);
    }

    @Override
    public List<String> notes() {
        return passes.stream().flatMap(pass -> pass.notes().stream()).distinct().toList();
    }

    @Override
    public void close() throws IOException {
        for (RatePass pass : passes) {
            pass.close();
        }
    }
}
