package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.Simulation;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Wire;
import org.myostream.study.sql.Database;
import org.myostream.testkit.Needs;

/** The broker stops in mid-recording, and then the producer is killed while its device is still sending. */
class SpoolCrashIT {
    private static final float[] SIGNAL =
            Simulation.of(Scenario.STEADY).seconds(600).sessions().get(0).samples("biceps_brachii");

    @TempDir
    private Path temp;

    @Test
    void theStoredSamplesEqualThoseSpooled() throws Exception {
        Path data = temp.resolve("data");
        Path spool = temp.resolve("spool");
        Path port = temp.resolve("tty-under-test");
        Process socat =
                new ProcessBuilder(Needs.program("socat").toString(), "PTY,rawer,link=" + port, "STDIO").start();
        try (Up up = Up.start(data);
                Launched acquire = Launched.myostream(
                        "acquire",
                        "--serial",
                        port,
                        "--time",
                        "us",
                        "--unit",
                        "uV",
                        "--mains",
                        "50",
                        "--subject",
                        "s01",
                        "--spool",
                        spool,
                        "--bootstrap",
                        up.bootstrap())) {
            Writer device = socat.outputWriter();
            acquire.awaitLine(line -> line.startsWith("Reading"));
            device.write("Ready\n");
            send(device, 0, 5_000);
            up.awaitRows("SELECT 1 FROM samples WHERE first_sample >= 3000", 1);
            assertThat(up.process().stop()).isZero();

            int sent = 5_000;
            for (; spooledSamples(spool) < 30_000; sent += 1_030) {
                send(device, sent, sent + 1_030);
                Thread.sleep(20);
            }
            send(device, sent, sent + 1_030);
            assertThat(acquire.handle().destroyForcibly()).isTrue();
            assertThat(acquire.awaitExit()).isEqualTo(128 + 9);
        } finally {
            socat.destroy();
        }
        int spooled = spooledSamples(spool);

        try (Up up = Up.start(data)) {
            Run drain = Run.myostream("drain", "--wait", "--spool", spool, "--bootstrap", up.bootstrap())
                    .succeeded();

            assertThat(drain.err()).contains("An earlier recording was cut off");
            assertThat(up.awaitRows("SELECT samples, gap_samples FROM sessions", 1)
                            .get(0))
                    .containsEntry("samples", String.valueOf(spooled))
                    .containsEntry("gap_samples", "0");
            await().atMost(Launched.PATIENCE)
                    .untilAsserted(() -> assertThat(stored(data)).isEqualTo(Arrays.copyOf(SIGNAL, spooled)));
            assertThat(up.query("SELECT reason FROM rejected")).isEmpty();
            assertThat(segments(spool)).isEmpty();
        }
    }

    private static void send(Writer device, int from, int to) throws IOException {
        for (int i = from; i < to; i++) {
            device.write(1000L * i + "," + SIGNAL[i] + "\n");
        }
        device.flush();
    }

    /** Reads the spool by the layout in the manual, up to the last whole entry. */
    private static int spooledSamples(Path spool) throws IOException {
        long end = 0;
        for (Path segment : segments(spool)) {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(segment)).position(8);
            while (bytes.remaining() >= 11 && bytes.remaining() >= 11 + bytes.getInt(bytes.position() + 6)) {
                byte[] block = new byte[bytes.getInt(bytes.position() + 6)];
                bytes.position(bytes.position() + 11).get(block);
                end = Samples.end(Wire.BLOCKS.decode(block));
            }
        }
        return (int) end;
    }

    private static List<Path> segments(Path spool) throws IOException {
        try (Stream<Path> files = Files.list(spool)) {
            return files.filter(file -> file.toString().endsWith(".spool"))
                    .sorted()
                    .toList();
        }
    }

    /** Every stored block end to end, so that one stored twice would show. */
    private static float[] stored(Path data) throws Exception {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * SIGNAL.length).order(ByteOrder.LITTLE_ENDIAN);
        try (Database database = Database.open(data)) {
            database.query("SELECT samples FROM samples ORDER BY first_sample")
                    .forEach(row -> bytes.put(row.bytes("samples")));
        }
        float[] samples = new float[bytes.position() / Float.BYTES];
        bytes.flip().asFloatBuffer().get(samples);
        return samples;
    }
}
