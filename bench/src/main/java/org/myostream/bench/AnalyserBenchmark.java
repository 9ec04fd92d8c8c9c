package org.myostream.bench;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.myostream.signal.analysis.ChannelAnalyser;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.profile.Profiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The analyser alone on one thread, with quality, contractions and fatigue, which the peer does not compute. */
@State(Scope.Thread)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class AnalyserBenchmark {
    private static final int SAMPLES = 120_000;
    private static final int SAMPLES_PER_WINDOW = 250;

    private final Workload workload = Workload.tiring();
    private final Profiles profiles = Profiles.builtIn();
    private int channel;

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public void session(Blackhole sink) {
        float[] signal = workload.signal(channel++);
        Consumer<Finding> out = sink::consume;
        ChannelAnalyser analyser = new ChannelAnalyser(
                profiles.named(Profiles.DEFAULT), ChannelSpec.raw(Workload.RATE_HZ, Workload.MAINS_HZ));
        for (int at = 0; at < SAMPLES; at += Workload.BLOCK) {
            analyser.accept(at, signal, at, at + Workload.BLOCK, out);
        }
        analyser.finish(SAMPLES, out);
    }

    static void run() throws IOException, InterruptedException, RunnerException {
        double before = Peer.samplesPerCpuSecond();
        RunResult result = new Runner(new OptionsBuilder()
                        .include(AnalyserBenchmark.class.getName())
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle();
        double peer = (before + Peer.samplesPerCpuSecond()) / 2;
        Report.rate("The analyser, fed 100 ms blocks", result.getPrimaryResult().getScore(), peer);
        double bytes = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
        Report.row("Its allocation", "%.0f bytes a window, with the result", bytes * SAMPLES_PER_WINDOW);
    }
}
