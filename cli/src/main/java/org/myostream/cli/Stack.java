package org.myostream.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.myostream.cli.backup.SnapshotRequest;
import org.myostream.cli.embedded.EmbeddedBroker;
import org.myostream.cli.embedded.EmbeddedJob;
import org.myostream.cli.embedded.FrameworkLog;
import org.myostream.cli.embedded.LoopbackMetrics;
import org.myostream.cli.embedded.Ports;
import org.myostream.cli.embedded.UpLock;
import org.myostream.cli.server.Disk;
import org.myostream.cli.server.Listeners;
import org.myostream.cli.status.VitalsWriter;
import org.myostream.job.live.KafkaTopics;
import org.myostream.job.live.ResultTopics;
import org.myostream.job.topology.AnalysisRules;
import org.myostream.schemas.Printable;
import org.myostream.store.DataFolder;
import org.myostream.store.files.Folder;
import org.myostream.store.upkeep.CompactionThread;
import org.myostream.study.dashboard.Dashboard;
import org.myostream.study.notify.HealthServer;
import org.myostream.study.notify.Notifier;
import org.myostream.study.notify.Routes;

/** Everything that {@code up} runs, started in order and closed in reverse. */
final class Stack implements AutoCloseable {
    private static final int CHECKPOINTS_PER_COMPACTION = 12;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final PrintWriter out;
    private final PrintWriter err;
    private final Listeners listeners;
    private final SnapshotRequest backups;
    private final Path log;
    private final EmbeddedJob job;
    private final VitalsWriter vitals;
    private boolean stopped;

    /** Returns once samples sent to {@link #bootstrap()} are analysed, having printed the line that says so. */
    Stack(DataFolder place, Folder.Work<Listeners> listening, StackOptions options, PrintWriter out, PrintWriter err)
            throws IOException, InterruptedException {
        Path data = place.requiredPath();
        this.out = out;
        this.err = err;
        AnalysisRules rules = options.job.rules();
        Configuration settings = options.flinkSettings();
        Routes routes = options.routes == null ? null : Routes.read(options.routes);
        backups = new SnapshotRequest(data);
        try {
            own(UpLock.take(data));
            Disk.of(data).requireRoomToStart(data);
            if (place.store().root().isBucket()) {
                // Wrong keys or a wrong address show now, and not as a job that keeps restarting.
                place.store().runs();
            }
            listeners = listening.run();
            log = FrameworkLog.open(data, "myostream");
            EmbeddedBroker.beforeHalting(() -> err.println(
                    "Kafka cannot go on, so the server stops. Its disk has " + Disk.of(data) + ". See " + log + "."));
            err.println("Starting Kafka and Flink. They log to " + log + ".");
            Properties client = listeners.client();
            KafkaTopics topics = options.job.topics(client);
            if (topics.transactional()) {
                KafkaTopics.checkTransactionsOutlast(settings.get(CheckpointingOptions.CHECKPOINTING_INTERVAL));
            }
            if (topics.acceptDataLoss()) {
                err.println("WARNING: --accept-data-loss skips samples that Kafka has deleted. The log names their"
                        + " offsets. Leave it out at the next start.");
            }

            FutureTask<EmbeddedJob> cluster = new FutureTask<>(() -> new EmbeddedJob(place, topics, rules, settings));
            new Thread(cluster, "start-flink").start();
            own(listeners.startBroker(data.resolve("kafka")));
            ResultTopics.createMissing(client);
            Dashboard dashboard =
                    own(new Dashboard(listeners.dashboard(), place, client, line -> err.println("Dashboard: " + line)));
            own(new AlertPrinter(client, out, err)).awaitFollowing();
            if (routes != null) {
                Notifier notifier = own(Notifier.start(
                        routes,
                        data,
                        client,
                        dashboard.watch(),
                        listeners.checks(),
                        line -> err.println("Notifier: " + line)));
                serveHealth(notifier, options);
            }
            job = own(await(cluster));
            job.submit();
            place.remember();
            Duration interval = settings.get(CheckpointingOptions.CHECKPOINTING_INTERVAL);
            own(new CompactionThread(place.store(), interval.multipliedBy(CHECKPOINTS_PER_COMPACTION), err::println));
            vitals = own(
                    new VitalsWriter(data, job, listeners, dashboard.watch().traffic(), routes != null, err::println));
            vitals.saveIfDue();
            LoopbackMetrics.address(settings).ifPresent(address -> err.println("Metrics are at " + address));
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            close();
            throw e;
        }
        out.println("Ready. The dashboard is at " + listeners.dashboardUrl() + " and Kafka at " + bootstrap()
                + ". Results go to " + place + ". Ctrl-C stops.");
        ClassCache.build();
    }

    private void serveHealth(Notifier notifier, StackOptions options) throws IOException {
        if (options.notifyMetricsPort != null) {
            int port = Ports.given(options.notifyMetricsPort, "--notify-metrics-port");
            own(new HealthServer(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), notifier::health));
            err.println("Notifier: Metrics are at http://" + Ports.LOOPBACK + ":" + port + "/metrics");
        }
    }

    String bootstrap() {
        return listeners.bootstrap();
    }

    /**
     * Tells the user if the job has failed since the last call, keeps {@code status} informed, and serves a backup that is waiting.
     *
     * @throws IOException if it will not recover
     */
    void watch() throws IOException, InterruptedException {
        job.newFailure()
                .ifPresent(cause -> err.println("WARNING: the job failed and restarts from its last checkpoint. No"
                        + " alerts are raised meanwhile. " + Printable.marked(cause) + " See " + log + "."));
        vitals.saveIfDue();
        try {
            backups.answer(job::pausedFor);
        } catch (IOException e) {
            err.println("WARNING: a backup could not be served. " + e.getMessage());
        }
    }

    /** Commits everything analysed so far. */
    void stop() throws InterruptedException {
        if (stopped) {
            return;
        }
        stopped = true;
        err.println("Stopping.");
        try {
            job.stop();
        } catch (IOException e) {
            err.println(
                    "The job stopped without a last save, and will resume from its last checkpoint. " + e.getMessage());
        }
    }

    @Override
    public void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                err.println("While stopping: " + e);
            }
        }
        out.flush();
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    private static EmbeddedJob await(FutureTask<EmbeddedJob> starting) throws IOException, InterruptedException {
        try {
            return starting.get();
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            throw cause instanceof IOException known ? known : new IOException("Flink did not start: " + cause, e);
        }
    }
}
