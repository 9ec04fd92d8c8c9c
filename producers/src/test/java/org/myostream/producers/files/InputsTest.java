package org.myostream.producers.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.myostream.producers.command.InspectCommand;
import org.myostream.producers.command.Launcher;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.Unit;
import picocli.CommandLine;

class InputsTest {
    private static final String ROWS =
            Made.lines(3000, i -> i / 1000.0 + "," + Made.value(0, i) + "," + Made.value(1, i));
    private static final String TABLE = "time,EMG 1,EMG 2\n" + ROWS;

    @TempDir
    private Path temp;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(temp.resolve(name), text);
    }

    @Test
    void namesDefaultToTheFileAndItsChannels() throws IOException {
        Instant before = Instant.now().minusMillis(1);
        Read read = Read.of(file("walk_1.5kmh.CSV", "time,emg,emg\n" + ROWS)).succeeded();

        assertThat(read.sessions()).containsExactly("default/default/walk_1.5kmh/walk_1.5kmh");
        assertThat(read.muscles()).containsExactly("emg_2", "emg_3");
        assertThat(read.first().getSessionStart()).isBetween(before, Instant.now());
        assertThat(read.first().getUnit()).isEqualTo(Unit.counts);
        assertThat(read.err()).contains("states no unit, so values are taken as counts");
    }

    @Test
    void flagsNameAndScaleTheSession() throws IOException {
        Path file = file("a.csv", TABLE);
        Read volts = Read.with(
                file,
                "--study s --site x --subject p --session one --profile gait --unit V --gain 2000 --mains 60 --start 2026-03-14T09:30+01:00");
        Read counts = Read.with(file, "--unit counts --gain 4");

        assertThat(volts.sessions()).containsExactly("s/x/p/one");
        assertThat(volts.samples("EMG 1")).isEqualTo(Made.values(0, 3000, 500));
        assertThat(volts.first().getProfile()).isEqualTo("gait");
        assertThat(volts.first().getMainsHz()).isEqualTo(60);
        assertThat(volts.first().getSessionStart()).isEqualTo("2026-03-14T08:30:00Z");
        assertThat(counts.samples("EMG 1")).isEqualTo(Made.values(0, 3000, 0.25));
        assertThat(counts.first().getUnit()).isEqualTo(Unit.uV);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--rate 0",
                "--rate 1,000",
                "--rate NaN",
                "--unit amps",
                "--gain -1",
                "--mains 55",
                "--start yesterday",
                "--encoding x?",
                "--decimal ;"
            })
    void anUnusableFlagIsRefusedByName(String flag) throws IOException {
        Read.with(file("a.csv", TABLE), flag).refused(flag.replace(" ", " is '") + "'. Give ");
    }

    @Test
    void aFileThatFailsHalfWayStaysOpenAndTheOthersAreRead() throws IOException {
        Read read = Read.of(
                file("bad.csv", TABLE.replace("\n2.9,", "\noops,")),
                temp.resolve("gone.csv"),
                file("good.csv", TABLE),
                "--mains",
                "off");

        assertThat(read.status()).isEqualTo(2);
        assertThat(read.err()).contains("bad.csv: Line 2902", "gone.csv does not exist");
        assertThat(read.blocks()).anyMatch(block -> block.getSession().equals("bad"));
        assertThat(read.blocks())
                .filteredOn(SampleBlock::getLast)
                .extracting(SampleBlock::getSession)
                .containsExactly("good", "good");
    }

    @Test
    void filesThatWouldBeOneChannelAreRefusedBeforeAnyIsRead() throws IOException {
        Read read = Read.of(file("a.csv", TABLE), file("a.txt", TABLE));

        read.refused("a.csv and", "a.txt would both be default/default/a/a/EMG 1");
        assertThat(read.blocks()).isEmpty();
    }

    @Test
    void aManifestRowWinsOverFlagsAndFlagsOverTheSiteFile() throws IOException {
        file("a.csv", TABLE);
        file("b.csv", TABLE);
        Path site = file(
                "site.yaml",
                "study: knee\nsite: 007\nmains: off\nchannels:\n  emg 1: {muscle: soleus, side: Left}\n  3: tibialis\n");
        Path manifest = file("list.csv", "\ufeffFile;subject;channels;study\na.csv;S01;;\n;;;\nb.csv;S02;3;hip\n");

        Read read = Read.of("--manifest", manifest, "--site-file", site, "--study", "ankle")
                .succeeded();

        assertThat(read.blocks())
                .filteredOn(SampleBlock::getLast)
                .extracting(block -> SessionKey.of(block) + "/" + block.getMuscle())
                .containsExactly("ankle/007/S01/a/soleus_left", "ankle/007/S01/a/tibialis", "hip/007/S02/b/tibialis");
    }

    @Test
    void mistakesInAManifestOrSiteFileAreNamed() throws IOException {
        Path table = file("a.csv", TABLE);

        Read.of("--manifest", file("m.csv", "file,subjet\na.csv,S01\n"))
                .refused("m.csv, line 1", "'subjet' is unknown");
        Read.of("--manifest", file("m.csv", "file,rate\na.csv,1000\nb.csv,fast\n"))
                .refused("m.csv, line 3", "--rate is 'fast'");
        Read.of(table, "--site-file", file("s.yaml", "keyfile: k\n")).refused("'keyfile' is unknown");
        Read.of(table, "--site-file", file("s.yaml", "channels: {a: {muscle: b, side: up}}\n"))
                .refused("left or right");
        Read.of(table, "--site-file", file("s.yaml", "study: [\n")).refused("not valid YAML");
        Read.of(table, "--site-key", file("k", "secret\n")).refused("16 to 4096 bytes");
        Read.of().refused("No recording is named");
    }

    /** The codes are from OpenSSL 3.0.19: printf 'subject:S01' | openssl dgst -sha256 -hmac KEY. */
    @Test
    void aSiteKeyHidesSubjectsAndFileNames() throws IOException {
        Path table = file("Ana Ruiz.csv", TABLE);
        Path key = file("site.key", "\ufeff0123456789abcdef0123456789abcdef\r\n");

        assertThat(Read.of(table, "--site-file", file("site.yaml", "key_file: site.key\n"))
                        .sessions())
                .containsExactly("default/default/p-bf1e24c646dd426dd9a5/s-cb6aad9ddd09ad545532");
        assertThat(Read.of(table, "--site-key", key, "--subject", "S01", "--session", "week1")
                        .sessions())
                .containsExactly("default/default/p-ce4c296f337555455e0b/week1");
    }

    @Test
    void inspectShowsEachChannelsQualityEvenWithoutARate() throws IOException {
        Path table = file(
                "a.csv",
                "good_uV,dead_uV,hum_uV,angle\n"
                        + Made.lines(
                                2000,
                                i -> Made.format("%d,3,%.3f,1", Made.count(0, i), 100 * Math.sin(i * Math.PI / 10))));

        assertThat(inspect(0, table.toString(), "--rate", "1000"))
                .contains(
                        "Mains 50 Hz",
                        "2 dead [uV] dead 1000 2000 2.00 0 uV flat",
                        "3 hum [uV] hum 1000 2000 2.00 70.71 uV hum 100%",
                        "4 angle left out: angle");
        assertThat(inspect(2, table.toString())).contains("1 good [uV] not read");
    }

    private static String inspect(int status, String... args) {
        StringWriter out = new StringWriter();
        assertThat(Launcher.run(
                        new CommandLine(new InspectCommand()),
                        new PrintWriter(out),
                        new PrintWriter(new StringWriter()),
                        args))
                .isEqualTo(status);
        return out.toString().replaceAll(" +", " ");
    }

    @Test
    void aWatchedFileIsTakenOnceItIsStillAndOnlyOnce() throws IOException {
        long second = 1_000_000_000L;
        Request folder = Request.of(temp, new Choices(Map.of()));
        WatchedFolder watched = new WatchedFolder(folder, Duration.ofSeconds(10));
        file("~$lock.xlsx", "x");
        file("bad.csv", "");
        file("a b.csv", "time");

        assertThat(watched.poll(0)).isEmpty();
        file("a b.csv", TABLE);
        List<WatchedFolder.Ready> bad = watched.poll(11 * second);
        assertThat(bad).extracting(ready -> ready.request().session()).containsExactly("bad");
        watched.refused(bad.get(0));
        List<WatchedFolder.Ready> grown = watched.poll(21 * second);
        assertThat(grown).extracting(ready -> ready.request().session()).containsExactly("a b");
        assertThat(watched.poll(22 * second))
                .as("still due until it is published")
                .isEqualTo(grown);
        watched.published(grown.get(0));
        assertThat(watched.poll(99 * second)).isEmpty();

        WatchedFolder restarted = new WatchedFolder(folder, Duration.ofSeconds(10));
        restarted.poll(0);
        assertThat(restarted.poll(10 * second))
                .extracting(ready -> ready.request().session())
                .containsExactly("bad");
    }
}
