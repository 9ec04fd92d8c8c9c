package org.myostream.job.replay;

import java.io.IOException;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.myostream.job.live.ClusterJob;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A replay on a cluster: {@code flink run -c org.myostream.job.replay.ReplayMain JAR --store URI --run NAME}. */
@Command(
        name = "replay",
        description = "Recomputes samples into a new run, on this Flink cluster.",
        sortOptions = false)
public final class ReplayMain {
    @Option(
            names = "--store",
            required = true,
            paramLabel = "URI",
            description = "The store's root, as the live job has it. This client must reach it too.")
    private String store;

    @Mixin
    private ReplayOptions options;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    private boolean help;

    private ReplayMain() {}

    /** Failures are thrown, since an exit would take a job manager that runs this method with it. */
    public static void main(String[] args) throws IOException, InterruptedException {
        ReplayMain main = new ReplayMain();
        CommandLine command = new CommandLine(main).setExpandAtFiles(false);
        command.parseArgs(args);
        if (main.help) {
            command.usage(command.getOut());
            return;
        }
        Replay replay = new Replay(ClusterJob.storeRoot(main.store), main.options, command.getErr()::println);
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        command.getOut().println(replay.run(env, StreamExecutionEnvironment::executeAsync));
    }
}
