package org.myostream.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.util.FileUtils;
import org.myostream.bench.Paired.Trial;

/** {@code analyze} of 230 million samples into one site's day, and {@code replay} of that, each timed as a whole process. */
final class BackfillBenchmark {
    private static final int SECONDS = 28_800;
    private static final int ROUNDS = 5;
    private static final List<Object> ONE_CORE = List.of("taskset", "--cpu-list", 0);

    private final WorkloadFiles each;
    private final List<Path> files = new ArrayList<>();
    private final Path data;

    private record Backfill(Timed analyze, Timed replay) {}

    private BackfillBenchmark(Path scratch, int secondsEach) {
        each = new WorkloadFiles(Workload.tiring(), Workload.MUSCLES, secondsEach);
        data = scratch.resolve("data");
    }

    static void run(Path scratch) throws Exception {
        new BackfillBenchmark(scratch, 120).makeClassArchives();
        new BackfillBenchmark(scratch, SECONDS).ofEdf("one EDF file");
        new BackfillBenchmark(scratch, SECONDS / 24).ofEdf("24 EDF files");
        new BackfillBenchmark(scratch, SECONDS).ofCsv();
    }

    private void makeClassArchives() throws IOException, InterruptedException {
        files.add(each.edf(data.resolveSibling("short.edf")));
        backfill(List.of(), Release.CURRENT);
    }

    private void ofEdf(String input) throws Exception {
        for (int i = 0; i < SECONDS / each.seconds(); i++) {
            files.add(each.edf(data.resolveSibling("subject-" + i + ".edf")));
        }
        Paired rounds = new Paired();
        Trial<Double> peer = rounds.add(this::peerSeconds);
        Trial<Backfill> ours = rounds.add(() -> backfill(List.of(), Release.CURRENT));
        Trial<Backfill> baseline = rounds.add(() -> backfill(List.of(), Release.BASELINE));
        Trial<Backfill> oneCore = rounds.add(() -> backfill(ONE_CORE, Release.CURRENT));
        rounds.run(ROUNDS);
        for (String command : List.of("analyze", "replay")) {
            Function<Backfill, Timed> part = command.equals("analyze") ? Backfill::analyze : Backfill::replay;
            report(
                    "`" + command + "`, " + input,
                    ours.each(run -> part.apply(run).cpuSeconds()),
                    peer,
                    baseline.each(run -> part.apply(run).cpuSeconds()));
            double[] wallSeconds = ours.each(run -> part.apply(run).wallSeconds());
            Report.row(
                    "The same on all cores against one",
                    "%.2f times faster, in %.1f s",
                    Paired.ratio(oneCore.each(run -> part.apply(run).wallSeconds()), wallSeconds),
                    Paired.median(wallSeconds));
        }
        for (Path file : files) {
            Files.delete(file);
        }
    }

    private void ofCsv() throws Exception {
        files.add(each.csv(data.resolveSibling("subject.csv")));
        Paired rounds = new Paired();
        Trial<Double> peer = rounds.add(this::peerSeconds);
        Trial<Timed> ours = rounds.add(() -> analyze(List.of(), Release.CURRENT));
        Trial<Timed> baseline = rounds.add(() -> analyze(List.of(), Release.BASELINE));
        rounds.run(ROUNDS);
        report("`analyze`, one CSV file", ours.each(Timed::cpuSeconds), peer, baseline.each(Timed::cpuSeconds));
    }

    private void report(String measure, double[] cpuSeconds, Trial<Double> peer, double[] baselineSeconds) {
        Report.row(
                measure,
                "%.1f times the peer and %.2f times 0.1.0: %.1f M samples per CPU-second",
                Paired.ratio(peer.each(seconds -> seconds), cpuSeconds),
                Paired.ratio(baselineSeconds, cpuSeconds),
                samples() / Paired.median(cpuSeconds) / 1e6);
    }

    private double samples() {
        return (double) each.samples() * files.size();
    }

    private double peerSeconds() throws IOException, InterruptedException {
        return samples() / Peer.samplesPerCpuSecond();
    }

    private Backfill backfill(List<Object> wrapper, Release release) throws IOException, InterruptedException {
        Timed analyze = analyze(wrapper, release);
        Timed replay = release.runUnder(wrapper, "replay", "--data", data, "--run", "again");
        checkWindows(release, "again");
        return new Backfill(analyze, replay);
    }

    private Timed analyze(List<Object> wrapper, Release release) throws IOException, InterruptedException {
        FileUtils.deleteDirectory(data.toFile());
        List<Object> words = new ArrayList<>(
                List.of("analyze", "--data", data, "--rate", Workload.RATE_HZ, "--mains", Workload.MAINS_HZ));
        words.addAll(files);
        Timed timed = release.runUnder(wrapper, words.toArray());
        checkWindows(release, "live");
        return timed;
    }

    /** A fast run counts only if it did the work. */
    private void checkWindows(Release release, String run) throws IOException, InterruptedException {
        String counted = release.run("query", "--data", data, "--run", run, "select count(*) as n from windows")
                .out();
        if (!counted.endsWith(
                "\n" + WindowsTopic.windowsIn(each.samples() / each.channels()) * each.channels() * files.size())) {
            throw new IOException("The run has the wrong number of windows: " + counted);
        }
    }
}
