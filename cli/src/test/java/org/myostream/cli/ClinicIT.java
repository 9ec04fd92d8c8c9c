package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.cli.embedded.Ports;
import org.myostream.schemas.SampleBlock;
import org.myostream.testkit.Needs;
import org.myostream.testkit.TestPorts;

/** What a clinic runs against the job: the small archive, and publishers of its own in Python and Java. */
class ClinicIT {
    @TempDir
    private Path temp;

    @Test
    void thePythonExamplePublishesFromTheDocumentedSchemaAlone() throws Exception {
        Path python = Needs.python("avro", "confluent_kafka");
        Path checkout = Needs.checkout();
        String fingerprint = HexFormat.of()
                .formatHex(SchemaNormalization.parsingFingerprint("CRC-64-AVRO", SampleBlock.getClassSchema()));
        assertThat(checkout.resolve("docs/data/wire-format.md")).content().contains(fingerprint);

        run(
                python,
                checkout.resolve("examples/publish_blocks.py"),
                Up.shared().bootstrap(),
                checkout.resolve("schemas/src/main/avro/SampleBlock.avsc"));

        assertToneWasAnalysed("python-lab", 10_000, 0);
    }

    @Test
    void theJavaExampleRunsOnTheArchivesJars() throws Exception {
        Path home = ClinicArchive.unpackedIn(temp);
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");

        run(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                home + "/lib/*",
                home.resolve("examples/PublishBlocks.java"),
                Up.shared().bootstrap());

        assertToneWasAnalysed("java-lab", 9_500, 500);
    }

    @Test
    void theArchiveRecordsUnderAPseudonymAndClosesTheSessionWhenTold() throws Exception {
        Path home = ClinicArchive.unpackedIn(temp);
        Path launcher = Files.createSymbolicLink(temp.resolve("myostream"), home.resolve("bin/myostream"));
        Files.writeString(temp.resolve("site.key"), "a key of more than sixteen bytes");
        Path site = Files.writeString(temp.resolve("site.yaml"), """
                study: clinic-archive
                site: east
                mains: 50
                key_file: site.key
                channels:
                  1: {muscle: biceps, side: left}
                """);
        int port = TestPorts.reserve();
        try (Launched acquire = Launched.from(
                        launcher,
                        "acquire",
                        "--udp",
                        port,
                        "--rate",
                        250,
                        "--subject",
                        "Real Name",
                        "--site-file",
                        site,
                        "--spool",
                        temp.resolve("spool"),
                        "--bootstrap",
                        Up.shared().bootstrap());
                DatagramSocket gui = new DatagramSocket(0, InetAddress.getByName(Ports.LOOPBACK))) {
            acquire.awaitLine(line -> line.startsWith("Reading UDP"));
            String values = IntStream.range(0, 510).mapToObj(i -> i % 7 + ".5").collect(Collectors.joining(","));
            byte[] message =
                    ("{\"type\":\"timeSeriesRaw\",\"data\":[[" + values + "]]}").getBytes(StandardCharsets.UTF_8);
            gui.send(new DatagramPacket(message, message.length, gui.getLocalAddress(), port));
            Up.shared().awaitRows("SELECT 1 FROM samples WHERE study = 'clinic-archive'", 1);

            assertThat(acquire.stop()).as(acquire.err()).isZero();
            assertThat(acquire.out()).contains("510 samples at 250 Hz, 0 lost, of biceps_left");
            assertThat(acquire.err()).contains(" Hz | spool ");
        }

        Map<String, String> session = Up.shared()
                .awaitRows("SELECT * FROM sessions WHERE study = 'clinic-archive'", 1)
                .get(0);
        assertThat(session).containsEntry("muscle", "biceps_left").containsEntry("samples", "510");
        assertThat(session.get("subject")).startsWith("p-");
        assertThat(home.resolve("bin/myostream.cmd")).content().contains("\r\n");
        assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**/{flink,kafka_2,duckdb,hadoop}*");
    }

    /** A sine of amplitude 200 has an RMS of 141.4. */
    private static void assertToneWasAnalysed(String site, int samples, int lost) throws IOException {
        String where = " WHERE study = 'example' AND site = '" + site + "'";
        assertThat(Up.shared()
                        .awaitRows("SELECT samples, gap_samples FROM sessions" + where, 1)
                        .get(0))
                .containsEntry("samples", String.valueOf(samples))
                .containsEntry("gap_samples", String.valueOf(lost));
        assertThat(Up.shared().awaitRows("SELECT rms, mdf_hz FROM windows" + where, 30))
                .allSatisfy(window -> {
                    assertThat(Double.valueOf(window.get("rms"))).isCloseTo(141.4, within(2.0));
                    assertThat(Double.valueOf(window.get("mdf_hz"))).isCloseTo(80, within(1.0));
                });
    }

    private void run(Object... command) throws Exception {
        Path log = temp.resolve("log");
        Process process = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .directory(temp.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(Launched.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }
}
