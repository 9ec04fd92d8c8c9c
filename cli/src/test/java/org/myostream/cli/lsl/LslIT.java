package org.myostream.cli.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.cli.ClinicArchive;
import org.myostream.cli.Launched;
import org.myostream.cli.Run;
import org.myostream.cli.lsl.Lab.Outlet;
import org.myostream.testkit.Needs;

/** {@code acquire --lsl} with the real liblsl, at both ends. */
class LslIT {
    private static final String[] ARM = {"Bíceps:millivolts:EMG", "AccX:g:Accelerometer", "Triceps:microvolts:EMG"};

    @TempDir
    private Path temp;

    private Lab lab;

    @BeforeEach
    void isolate() throws IOException, InterruptedException {
        lab = new Lab(temp);
    }

    @AfterEach
    void close() {
        if (lab != null) {
            lab.close();
        }
    }

    @Test
    void aTiringMuscleReachesAStoredAlertThroughALossAndARestart() throws Exception {
        Path data = temp.resolve("data");
        Launched up = lab.myostream("up", "--data", data, "--checkpoint-every", "1s");
        Run.myostream("simulate", "tiring-hold", "--out", temp).succeeded();
        List<Double> microvolts = Files.readAllLines(temp.resolve("s01.csv")).stream()
                .skip(1)
                .map(line -> Double.valueOf(line.split(",", -1)[1]))
                .toList();
        IntFunction<String> sample = i -> 50 + i / 1000.0 + "," + microvolts.get(i) / 1000 + ",1," + i % 100;
        up.awaitLine(line -> line.startsWith("Ready"));
        Launched acquire = acquire("Arm", "--bootstrap", "127.0.0.1:9092", "--seconds", 600);
        acquire.awaitLine(line -> line.contains("LSL stream Arm is not there"));

        Outlet first = lab.outlet("Arm", "amp-1", 1000, "float32", ARM);
        first.send(Stream.of("wait"));
        first.send(IntStream.range(0, 79_000).filter(i -> i / 7 != 1000).mapToObj(sample));
        awaitRow(data, "select 1 from windows where start_s >= 78");
        first.kill();
        acquire.awaitLine(line -> line.contains("has ended"));
        lab.outlet("Arm", "next-door", 1000, "float32", ARM);
        acquire.awaitLine(line -> line.matches(".*'amp-1'. is not there, only .*'next-door'.*"));
        Outlet second = lab.outlet("Arm", "amp-1", 1000, "float32", ARM);
        second.send(Stream.of("wait"));
        second.send(IntStream.range(0, 2000).mapToObj(sample));
        awaitRow(data, "select 1 from windows where start_s >= 80");

        assertThat(acquire.stop()).as(acquire.err()).isZero();
        assertThat(acquire.out()).contains("80993 samples at 1000 Hz", "of Bíceps, Triceps");
        assertThat(acquire.err()).contains("Left out, as not EMG: AccX (Accelerometer)");
        awaitRow(data, "select 1 from sessions having count(*) = 2");
        assertThat(Run.query(data, "select * from events where muscle = 'Bíceps' and kind = 'fatigue'"))
                .isNotEmpty();
        List<Map<String, String>> gaps = Run.query(data, "select * from gaps where muscle = 'Bíceps' order by start_s");
        assertThat(gaps).extracting("start_s").containsExactly("7.0", "79.0");
        assertThat(Double.parseDouble(gaps.get(0).get("end_s"))).isEqualTo(7.007);
        assertThat(Run.query(data, "select * from samples where first_sample = 0 order by muscle"))
                .extracting("muscle", "unit")
                .containsExactly(tuple("Bíceps", "uV"), tuple("Triceps", "uV"));
        String hex = Run.query(data, "select hex(samples) h from samples where first_sample = 0 and muscle = 'Bíceps'")
                .get(0)
                .get("h");
        double stored = Float.intBitsToFloat(Integer.reverseBytes(HexFormat.fromHexDigits(hex, 0, 8)));
        assertThat(stored).isCloseTo(microvolts.get(0), within(1e-3));
    }

    @Test
    void listsStreamsAndNeverGuessesBetweenTwoOfOneName() throws Exception {
        Outlet left = lab.outlet("Amp", "left", 500, "int16");
        lab.outlet("Amp", "right", 500, "int16");
        lab.outlet("Cues", "", 0, "string");

        Launched list = lab.myostream("acquire", "--list-streams");
        assertThat(list.awaitExit()).isZero();
        assertThat(list.out().replaceAll("@\\S+", "@host").lines())
                .containsExactly(
                        "Amp@host  EMG  1 channel  500 Hz  source id left",
                        "Amp@host  EMG  1 channel  500 Hz  source id right",
                        "Cues@host  EMG  1 channel  no fixed rate");

        try (Launched either = acquire("Amp")) {
            assertThat(either.awaitLine(line -> line.contains("2 LSL streams"))).contains("'left'", "'right'");
        }
        Launched markers = acquire("Cues");
        assertThat(markers.awaitExit()).isEqualTo(2);
        assertThat(markers.err()).contains("carries text");

        Launched chosen = acquire("left", "--seconds", 5);
        left.send(Stream.of("wait"));
        left.send(IntStream.range(0, 3000).mapToObj(i -> 1 + i / 512.0 + "," + i));
        assertThat(chosen.awaitExit()).as(chosen.err()).isZero();
        assertThat(chosen.out()).contains("2560 samples at 512 Hz, 0 lost, of ch1");
        assertThat(chosen.err()).contains("declares 500.0 Hz", "Stored as counts");
    }

    @Test
    void theClinicArchiveLoadsCondasBuildByEitherFormOfTheFlag() throws Exception {
        Path launcher = ClinicArchive.unpackedIn(temp).resolve("bin/myostream");
        lab.outlet("Amp", "left", 500, "int16");

        for (Launched list : List.of(
                lab.from(launcher, "acquire", "--liblsl", Needs.liblsl(), "--list-streams"),
                lab.from(launcher, "acquire", "--list-streams", "--liblsl=" + Needs.liblsl()))) {
            assertThat(list.awaitExit()).as(list.err()).isZero();
            assertThat(list.out()).contains("source id left");
        }
    }

    @Test
    void saysHowToGetTheLibrary() throws Exception {
        Path notALibrary = Files.writeString(temp.resolve("liblsl.so"), "text");

        Launched list = lab.myostream("acquire", "--list-streams", "--liblsl", notALibrary);

        assertThat(list.awaitExit()).isEqualTo(2);
        assertThat(list.err()).contains("cannot be loaded as liblsl", "sccn/liblsl/releases");
    }

    private Launched acquire(String stream, Object... flags) throws IOException {
        Stream<Object> usual =
                Stream.of("acquire", "--lsl", stream, "--subject", "s01", "--spool", temp.resolve(stream));
        return lab.myostream(Stream.concat(usual, Stream.of(flags)).toArray());
    }

    private static void awaitRow(Path data, String sql) {
        await(sql)
                .atMost(Launched.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> !Run.query(data, sql).isEmpty());
    }
}
