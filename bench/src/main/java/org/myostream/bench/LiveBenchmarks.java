package org.myostream.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.SynchronizedDescriptiveStatistics;
import org.myostream.schemas.EventKind;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.Topics;
import org.myostream.schemas.WindowRow;
import org.myostream.schemas.Wire;
import org.myostream.study.feed.ResultFeed;

/** Live channels, with the broker, the job and the load generator all on this machine. */
final class LiveBenchmarks {
    private static final int CHANNELS = 4000;
    private static final int MINUTES = 10;

    private LiveBenchmarks() {}

    static void latency(Path scratch) throws IOException, InterruptedException {
        DescriptiveStatistics delays = new SynchronizedDescriptiveStatistics();
        try (LiveLoad load = new LiveLoad(scratch, 1000)) {
            Consumer<List<EventRow>> listener = events -> events.stream()
                    .filter(event -> event.getKind() != EventKind.signal_lost)
                    .forEach(event -> delays.addValue(load.millisSinceDue(event.getMuscle(), event.getAtS())));
            ResultFeed<EventRow> feed = load.follow(Topics.EVENTS, Wire.EVENTS, listener);
            try (feed) {
                load.play(130, () -> {});
            }
        }
        Report.row(
                "From the deciding block to its event, 1,000 channels",
                "median %.0f ms, p99 %.0f ms, longest %.0f ms, over %d events",
                delays.getPercentile(50),
                delays.getPercentile(99),
                delays.getMax(),
                delays.getN());
    }

    static void capacity(Path scratch) throws IOException, InterruptedException {
        double fewCores = stream(scratch.resolve("few"), CHANNELS / 10, 2);
        double cores = stream(scratch.resolve("many"), CHANNELS, MINUTES);
        Report.row("`up`, ten times the channels", "%.1f times the CPU", cores / fewCores);
    }

    /** Returns the cores that {@code up} used after its first minute. */
    private static double stream(Path data, int channels, int minutes) throws IOException, InterruptedException {
        DescriptiveStatistics[] lags = new DescriptiveStatistics[minutes];
        Arrays.setAll(lags, minute -> new SynchronizedDescriptiveStatistics());
        List<Double> cpuSeconds = new ArrayList<>();
        try (LiveLoad load = new LiveLoad(data, channels)) {
            Consumer<List<WindowRow>> listener = windows -> {
                DescriptiveStatistics minute =
                        lags[Math.max(0, Math.min(minutes - 1, (int) load.elapsedSeconds() / 60))];
                windows.forEach(window -> minute.addValue(load.millisSinceDue(window.getMuscle(), window.getEndS())));
            };
            ResultFeed<WindowRow> feed = load.follow(Topics.WINDOWS, Wire.WINDOWS, listener);
            try (feed) {
                load.play(60 * minutes, () -> cpuSeconds.add(load.upCpuSeconds()));
            }
        }
        int last = cpuSeconds.size() - 1;
        double cores = (cpuSeconds.get(last) - cpuSeconds.get(60)) / (last - 60);
        double samples = (60.0 * minutes - 5) * channels * Workload.RATE_HZ;
        Report.row(
                "Live, " + channels + " channels for " + minutes + " minutes",
                "median lag of a window, by minute: %s ms; p99 in the last minute %.0f ms; `up` used %.2f cores;"
                        + " %.1f bytes a sample in Kafka and %.1f in the store",
                Arrays.stream(lags)
                        .map(lag -> Math.round(lag.getPercentile(50)))
                        .toList(),
                lags[minutes - 1].getPercentile(99),
                cores,
                (double) FileBenchmarks.bytesIn(data.resolve("kafka")) / samples,
                (double) FileBenchmarks.bytesIn(data.resolve("store")) / samples);
        return cores;
    }
}
