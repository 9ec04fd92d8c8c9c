package org.myostream.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.flink.util.FileUtils;
import org.myostream.bench.Paired.Trial;
import org.myostream.schemas.EventKind;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.Topics;
import org.myostream.schemas.Wire;
import org.myostream.study.feed.ResultFeed;

/**
 * Adds live channels in steps until the job falls behind, with the broker, the job, the dashboard and the load generator all on this
 * machine.
 */
final class LiveBenchmark {
    private static final int STEPS = 8;
    private static final int CHANNELS_PER_STEP = 1000;

    /** A step holds twelve checkpoints and one compaction. */
    private static final int STEP_S = 60;

    private static final int JOINING_S = 10;
    private static final double BEHIND_MS = 1000;
    private static final int ROUNDS = 3;

    /** The delays of the alerts that came during a step, in ms, and what {@code up} used. */
    private record Step(DescriptiveStatistics delays, double cores) {
        boolean keptUp() {
            return delays.getPercentile(50) < BEHIND_MS;
        }
    }

    private record Outcome(List<Step> steps, double kafkaBytes, double storeBytes) {
        double channelsHeld() {
            return (double) steps.stream().takeWhile(Step::keptUp).count() * CHANNELS_PER_STEP;
        }
    }

    private LiveBenchmark() {}

    static void run(Path scratch) throws Exception {
        Paired rounds = new Paired();
        Trial<Outcome> ours = rounds.add(() -> stream(Release.CURRENT, scratch.resolve("data")));
        Trial<Outcome> baseline = rounds.add(() -> stream(Release.BASELINE, scratch.resolve("data")));
        rounds.run(ROUNDS);
        Report.row(
                "Live channels that the job keeps up with, of " + STEPS * CHANNELS_PER_STEP + " offered",
                "%.0f; 0.1.0: %.0f",
                Paired.median(ours.each(Outcome::channelsHeld)),
                Paired.median(baseline.each(Outcome::channelsHeld)));
        for (int step = 0;
                step < STEPS && step * CHANNELS_PER_STEP <= Paired.median(ours.each(Outcome::channelsHeld));
                step++) {
            Report.row(
                    "From the deciding block to its alert, " + (step + 1) * CHANNELS_PER_STEP + " channels",
                    "%s; 0.1.0: %s",
                    describe(ours, step),
                    describe(baseline, step));
        }
        Report.row(
                "Bytes a sample from those, with results",
                "%.1f in Kafka, and %.1f in the store before packing",
                Paired.median(ours.each(Outcome::kafkaBytes)),
                Paired.median(ours.each(Outcome::storeBytes)));
    }

    private static String describe(Trial<Outcome> runs, int step) {
        double medianMs = median(runs, step, figures -> figures.delays.getPercentile(50));
        return medianMs < BEHIND_MS
                ? "median " + Math.round(medianMs) + " ms, p99 "
                        + Math.round(median(runs, step, figures -> figures.delays.getPercentile(99))) + " ms, "
                        + Math.round(100 * median(runs, step, Step::cores)) + " % of a core"
                : "falls behind";
    }

    /** A run that fell behind before the step counts as the worst. */
    private static double median(Trial<Outcome> runs, int step, ToDoubleFunction<Step> figure) {
        return Paired.median(runs.each(
                run -> step < run.steps.size() ? figure.applyAsDouble(run.steps.get(step)) : Double.MAX_VALUE));
    }

    private static Outcome stream(Release release, Path data) throws Exception {
        FileUtils.deleteDirectory(data.toFile());
        List<Step> steps = new ArrayList<>();
        double samples;
        try (LiveLoad load = new LiveLoad(release, data, null)) {
            PhaseDelays delays = new PhaseDelays(load, STEP_S);
            Consumer<List<EventRow>> listener = events -> events.stream()
                    .filter(event -> event.getKind() != EventKind.signal_lost)
                    .forEach(event -> delays.heard(event.getMuscle(), event.getAtS()));
            ResultFeed<EventRow> feed = load.follow(Topics.EVENTS, Wire.EVENTS, listener);
            try (feed) {
                do {
                    double cpuBefore = load.upCpuSeconds();
                    load.add(CHANNELS_PER_STEP, JOINING_S);
                    load.play(STEP_S);
                    steps.add(new Step(delays.in(steps.size()), (load.upCpuSeconds() - cpuBefore) / STEP_S));
                } while (steps.size() < STEPS && steps.get(steps.size() - 1).keptUp());
                load.awaitWindows();
            }
            samples = load.samplesSent();
        }
        return new Outcome(
                steps,
                FileUtils.getDirectoryFilesSize(data.resolve("kafka")) / samples,
                FileUtils.getDirectoryFilesSize(data.resolve("store")) / samples);
    }
}
