package org.myostream.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;

/** A process of {@code up} that is ready. What it prints is discarded. */
final class Up implements AutoCloseable {
    private final Process process;
    private final double secondsUntilReady;

    Up(Release release, List<Object> flags) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(release.command(List.of(), "up", "--http-port", 0))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        flags.forEach(flag -> builder.command().add(String.valueOf(flag)));
        long start = System.nanoTime();
        process = builder.start();
        BufferedReader out = process.inputReader(StandardCharsets.UTF_8);
        if (out.lines().noneMatch(line -> line.startsWith("Ready"))) {
            throw new IOException("up did not start.");
        }
        secondsUntilReady = (double) (System.nanoTime() - start) / 1e9;
        Thread alerts = new Thread(() -> out.lines().forEach(line -> {}), "discard-alerts");
        alerts.setDaemon(true);
        alerts.start();
        ClassArchives.await();
    }

    double secondsUntilReady() {
        return secondsUntilReady;
    }

    /** What the broker, the job and the dashboard have used so far. */
    double cpuSeconds() {
        return (double) process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
    }

    boolean isAlive() {
        return process.isAlive();
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        process.onExit().join();
    }
}
