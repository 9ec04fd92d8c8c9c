package org.myostream.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.LogManager;
import org.apache.flink.util.FileUtils;

/** Runs the benchmarks named on the command line, or all of them. */
public final class Benchmarks {
    private Benchmarks() {}

    private interface Benchmark {
        void run(Path scratch) throws Exception;
    }

    public static void main(String[] args) throws Exception {
        LogManager.getLogManager().reset();
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("analyser", scratch -> AnalyserBenchmark.run());
        all.put("gabor", scratch -> GaborBenchmark.run());
        all.put("features", scratch -> CatalogueBenchmark.run());
        all.put("state", scratch -> StateBenchmark.run());
        all.put("storage", StorageBenchmark::run);
        all.put("startup", StartUpBenchmark::run);
        all.put("archive", ArchiveBenchmark::run);
        all.put("files", BackfillBenchmark::run);
        all.put("study", StudyBenchmark::run);
        all.put("backlog", BacklogBenchmark::run);
        all.put("neighbours", NeighbourBenchmark::run);
        all.put("live", LiveBenchmark::run);
        List<String> chosen = args.length == 0 ? List.copyOf(all.keySet()) : List.of(args);
        if (!all.keySet().containsAll(chosen)) {
            System.err.println("Name any of " + String.join(", ", all.keySet()) + ", or none to run them all.");
            System.exit(2);
        }
        ClassArchives.clear();
        Report.header();
        for (String name : chosen) {
            Path scratch = Files.createTempDirectory("myostream-bench-");
            try {
                Objects.requireNonNull(all.get(name)).run(scratch);
            } finally {
                FileUtils.deleteDirectory(scratch.toFile());
            }
        }
        System.exit(0);
    }
}
