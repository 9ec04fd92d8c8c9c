package org.myostream.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.myostream.producers.accounts.Account;
import org.myostream.producers.kafka.KafkaSettings;
import org.myostream.producers.kafka.Publisher;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Topics;
import org.myostream.schemas.WindowRow;
import org.myostream.schemas.Wire;
import org.myostream.study.feed.ResultFeed;

/** How much one clinic's upload to a public server delays another's live results. Alerts take the same way as windows. */
final class NeighbourBenchmark {
    private static final int LIVE_CHANNELS = 200;
    private static final int PHASE_S = 40;
    private static final List<String> PHASES =
            List.of("while warming up", "alone", "beside an upload", "beside an upload with no quota");

    private NeighbourBenchmark() {}

    static void run(Path data) throws Exception {
        PhaseDelays lags;
        long[] uploaded = new long[PHASES.size()];
        try (LiveLoad load = new LiveLoad(Release.CURRENT, data, "live")) {
            lags = new PhaseDelays(load, PHASE_S);
            Workload workload = Workload.tiring();
            Consumer<List<WindowRow>> listener = windows -> windows.stream()
                    .filter(window -> window.getSite().equals("live"))
                    .forEach(window -> lags.heard(window.getMuscle(), window.getEndS()));
            FutureTask<Boolean> uploads = new FutureTask<>(() -> {
                KafkaSettings limited = LiveLoad.addSite(data, "limited");
                KafkaSettings unlimited = LiveLoad.addSite(data, "unlimited");
                Release.CURRENT.run("site", "limit", "unlimited", "10GB", "--data", data);
                uploaded[2] = upload(limited, workload, load, 2);
                uploaded[3] = upload(unlimited, workload, load, 3);
                return true;
            });
            ResultFeed<WindowRow> feed = load.follow(Topics.WINDOWS, Wire.WINDOWS, listener);
            try (feed) {
                new Thread(uploads, "upload").start();
                load.add(LIVE_CHANNELS, 10);
                load.play(PHASE_S * PHASES.size());
                uploads.get();
            }
        }
        for (int phase = 1; phase < PHASES.size(); phase++) {
            DescriptiveStatistics lag = lags.in(phase);
            Report.row(
                    LIVE_CHANNELS + " live channels on a public server, " + PHASES.get(phase),
                    "median %.0f ms, p99 %.0f ms, longest %.0f ms; %.1f M samples a second uploaded",
                    lag.getPercentile(50),
                    lag.getPercentile(99),
                    lag.getMax(),
                    (double) uploaded[phase] / 1e6 / PHASE_S);
        }
    }

    /** Drains a spool of 100 ms blocks, as fast as Kafka takes them, for the length of a phase. Returns the samples sent. */
    private static long upload(KafkaSettings login, Workload workload, LiveLoad load, int phase)
            throws IOException, InterruptedException {
        SampleBlock[] blocks = new SampleBlock[8 * Workload.MUSCLES];
        Arrays.setAll(blocks, channel -> Workload.header(channel, Instant.EPOCH));
        String site = Account.Site.of(login).orElseThrow().name();
        Arrays.stream(blocks).forEach(block -> block.setSite(site));
        Thread.sleep((long) Math.max(0, 1000 * (phase * PHASE_S - load.elapsedSeconds())));
        int number = 0;
        try (Publisher publisher = new Publisher(login)) {
            for (; load.elapsedSeconds() < (phase + 1) * PHASE_S; number++) {
                for (int channel = 0; channel < blocks.length; channel++) {
                    publisher.accept(workload.fill(blocks[channel], channel, number));
                }
            }
        }
        return (long) number * blocks.length * Workload.BLOCK;
    }
}
