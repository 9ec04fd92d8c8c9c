package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.myostream.cli.Run.myostream;
import static org.myostream.cli.Run.query;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
    private static final String COUNTS = """
            select (select count(*) from sessions) as sessions, (select count(*) from windows) as windows,
                   (select count(*) from rejected) > 0 as rejected""";

    @TempDir
    Path folder;

    private Path data;
    private Path hold;

    @BeforeEach
    void write() throws IOException {
        data = folder.resolve("data");
        hold = Recordings.tiringHold(folder.resolve("hold.csv"), 1);
    }

    @Test
    void theSameFileIsStoredOnceAndAnotherSessionIsAdded() {
        assertThat(analyze(hold).succeeded().out()).contains("ALERT fatigue", "319 windows");

        assertThat(analyze(hold).succeeded().out()).contains("already stored");
        analyze(hold, "--session", "second").succeeded();

        assertThat(query(data, COUNTS)).containsExactly(Map.of("sessions", "2", "windows", "638", "rejected", "false"));
    }

    @Test
    void anotherRecordingUnderTheSameNameIsReportedAndKept() throws IOException {
        analyze(hold).succeeded();

        Run second = analyze(Recordings.tiringHold(hold, 2));

        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err()).contains("already holds another recording", "--session");
        assertThat(query(data, COUNTS)).containsExactly(Map.of("sessions", "1", "windows", "319", "rejected", "true"));
    }

    @Test
    void aBadFileLeavesNothingAndStopsNoOther() throws IOException {
        Path empty = Files.writeString(folder.resolve("empty.csv"), "");
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            Files.copy(hold, out);
        }
        Path damaged = Files.write(
                folder.resolve("damaged.csv.gz"), Arrays.copyOf(zipped.toByteArray(), zipped.size() * 9 / 10));

        Run run = analyze(empty, damaged, hold);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("empty.csv", "damaged.csv");
        assertThat(query(data, "select distinct subject from samples")).containsExactly(Map.of("subject", "hold"));
        try (Stream<Path> files = Files.walk(data)) {
            assertThat(files).noneMatch(file -> file.toString().contains("inprogress"));
        }
    }

    @Test
    void aMissingRateNamesTheFlag() {
        Run run = myostream("analyze", hold, "--data", data);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Add --rate");
    }

    @Test
    void aStudysProfileIsAppliedAndABadOneIsNamed() throws IOException {
        Path yaml = folder.resolve("study.yaml");
        Files.writeString(yaml, "profiles: {slow: {windows: {length_ms: 1000, hop_ms: 1000}}}");
        assertThat(analyze(hold, "--profiles", yaml, "--profile", "slow").out()).contains("80 windows");

        Run unknown = analyze(hold, "--session", "b", "--profile", "slow");
        Files.writeString(yaml, "profiles: {slow: {windows: {size: 1}}}");
        Run misspelt = analyze(hold, "--profiles", yaml);

        assertThat(List.of(unknown.status(), misspelt.status())).containsOnly(2);
        assertThat(unknown.err()).contains("There is no profile 'slow'");
        assertThat(misspelt.err()).contains("study.yaml", "windows.size");
    }

    private Run analyze(Object... arguments) {
        List<Object> all = new ArrayList<>(List.of("analyze", "--data", data, "--rate", 1000, "--unit", "uV"));
        all.addAll(List.of(arguments));
        return myostream(all.toArray());
    }
}
