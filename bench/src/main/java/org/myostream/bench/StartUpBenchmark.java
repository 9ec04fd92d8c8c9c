package org.myostream.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** The wall time of short commands against release 0.1.0, once they have their class archives, and before. */
final class StartUpBenchmark {
    private static final int ROUNDS = 5;

    private final Path scratch;

    private StartUpBenchmark(Path scratch) {
        this.scratch = scratch;
    }

    private interface Work {
        /** Returns its wall time in seconds. */
        double by(Release release) throws IOException, InterruptedException;
    }

    static void run(Path scratch) throws Exception {
        Path file = new WorkloadFiles(Workload.tiring(), 1, 120).csv(scratch.resolve("short.csv"));
        ClassArchives.clear();
        StartUpBenchmark bench = new StartUpBenchmark(scratch);
        bench.measure("`analyze` of a two-minute file, adding to a store", release -> bench.analyze(release, file));
        bench.measure("`query` of that store", bench::query);
        bench.measure("`up` on a new folder, until `Ready`", bench::up);
    }

    private void measure(String what, Work work) throws Exception {
        // This builds the baseline if need be, and reads its jars into memory.
        work.by(Release.BASELINE);
        double first = work.by(Release.CURRENT);

        Paired paired = new Paired();
        Paired.Trial<Double> ours = paired.add(() -> work.by(Release.CURRENT));
        Paired.Trial<Double> before = paired.add(() -> work.by(Release.BASELINE));
        paired.run(ROUNDS);
        double[] seconds = ours.each(Double::doubleValue);
        double[] secondsBefore = before.each(Double::doubleValue);
        Report.row(
                what,
                "%.2f of 0.1.0's time: %.2f s against %.2f s. The very first took %.2f s",
                Paired.ratio(seconds, secondsBefore),
                Paired.median(seconds),
                Paired.median(secondsBefore),
                first);
    }

    private double analyze(Release release, Path file) throws IOException, InterruptedException {
        Path data = scratch.resolve(release.name());
        String session = UUID.randomUUID().toString();
        return release.run(
                        "analyze",
                        file,
                        "--data",
                        data,
                        "--rate",
                        Workload.RATE_HZ,
                        "--mains",
                        Workload.MAINS_HZ,
                        "--session",
                        session)
                .wallSeconds();
    }

    private double query(Release release) throws IOException, InterruptedException {
        return release.run("query", "--data", scratch.resolve(release.name()), "select avg(mdf_hz) from windows")
                .wallSeconds();
    }

    private double up(Release release) throws IOException, InterruptedException {
        try (Up up = new Up(release, List.of("--data", Files.createTempDirectory(scratch, "up-"), "--kafka-port", 0))) {
            return up.secondsUntilReady();
        }
    }
}
