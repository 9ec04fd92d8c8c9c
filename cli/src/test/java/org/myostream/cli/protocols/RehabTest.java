package org.myostream.cli.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.myostream.cli.Run.myostream;
import static org.myostream.cli.Run.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.myostream.cli.Run;
import org.myostream.testkit.Needs;

/** Recordings are 125 Hz tones, of which a 128 ms window holds whole periods, so each RMS is known. */
class RehabTest {
    @TempDir
    static Path temp;

    private static Path data;

    @BeforeAll
    static void storeSessions() throws IOException {
        data = temp.resolve("data");
        StringBuilder manifest = new StringBuilder("file,subject,session,start,channels\n");
        for (String session : List.of(
                "a week-1-mvic-1 01 400",
                "a week-1-mvic-2 01 360",
                "a week-1 01 40",
                "a week-2-mvic-1 08 300",
                "a week-2-mvic-2 08 500",
                "a week-2-mvic-3 08 450",
                "a week-2 08 60",
                "a week-3-mvic 15 600 0 0 0 0 0 560",
                "a week-3 15 80",
                "a week-4-mvic-1 22 700",
                "a week-4-mvic-2 22 590",
                "a week-4 22 100",
                "b mvic-1 01 400",
                "b healthy 01 200",
                "b week-1 02 50")) {
            String[] words = session.split(" ");
            Path file = temp.resolve(words[0] + words[1] + ".csv");
            StringBuilder text = new StringBuilder(words[1].equals("healthy") ? "TA_right\n" : "TA_left\n");
            for (int i = 0; i < (words.length - 3) * 640; i++) {
                text.append(Double.parseDouble(words[3 + i / 640]) * Math.sqrt(2) * Math.sin(Math.PI * i / 4))
                        .append('\n');
            }
            Files.writeString(file, text);
            manifest.append(
                    "%s,%s,%s,2026-03-%sT09:00:00Z,1\n".formatted(file.getFileName(), words[0], words[1], words[2]));
        }
        myostream(
                        "analyze",
                        "--manifest",
                        Files.writeString(temp.resolve("manifest.txt"), manifest),
                        "--profile=ankle-rehab",
                        "--rate=1000",
                        "--unit=uV",
                        "--mains=off",
                        "--data",
                        data)
                .succeeded();
    }

    @Test
    void theLastTwoEffortsOfATestMustAgreeWithinFifteenPercent() {
        assertThat(
                        lines(
                                "select concat_ws(' ', subject, test, efforts, status, round(difference_pct), round(mvic, -1)) x from mvic order by x"))
                .containsExactly(
                        "a week-1-mvic 2 valid 10.0 400.0",
                        "a week-2-mvic 3 valid 10.0 500.0",
                        "a week-3-mvic 2 valid 7.0 600.0",
                        "a week-4-mvic 2 repeat 16.0",
                        "b mvic 1 one_effort");
    }

    @Test
    void otherSessionsAreGivenAsAPercentageOfTheLatestValidTest() {
        assertThat(
                        lines(
                                "select concat_ws(' ', session, mvic_test, round(rms_pct_mvic), round(peak_pct_mvic)) x from sessions_mvic order by x"))
                .containsExactly(
                        "week-1 week-1-mvic 10.0 10.0",
                        "week-2 week-2-mvic 12.0 12.0",
                        "week-3 week-3-mvic 13.0 13.0",
                        "week-4 week-3-mvic 17.0 17.0");
        assertThat(lines("select round(rms_pct_mvic) x from windows_mvic where session = 'week-2'"))
                .hasSize(5)
                .containsOnly("12.0");
    }

    @Test
    void progressGivesChangeTrendAndCorrelation() {
        Run run = myostream("progress", "--data", data, "--subject=a", "--reference=week-2", "--csv")
                .succeeded();

        List<Map<String, String>> rms = feature(run, "rms");
        assertThat(rms.stream().mapToDouble(row -> number(row, "change_pct")).toArray())
                .containsExactly(new double[] {-100.0 / 3, 0, 100.0 / 3, 200.0 / 3}, within(0.001));
        assertThat(number(rms.get(0), "trend_pct_per_week")).isCloseTo(100.0 / 3, within(0.001));
        // 40, 60, 80, 100 against 400, 500, 600, 600.
        assertThat(number(rms.get(0), "mvic_correlation")).isCloseTo(7000 / Math.sqrt(2000 * 27_500.0), within(0.001));
        assertThat(feature(run, "wtfe_time"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(number(row, "value")).isPositive());
        assertThat(run.err()).contains("week-4-mvic", "Repeat it");
        assertThat(myostream("progress", "--data", data, "--subject=a").out())
                .contains("% change from week-1", "+150.0");
    }

    @Test
    void theHealthyLegIsTheSameMuscleOnTheOtherSide() {
        Run run = myostream("progress", "--data", data, "--subject=b", "--healthy=healthy", "--csv")
                .succeeded();

        assertThat(feature(run, "rms")).singleElement().satisfies(row -> {
            assertThat(row).containsEntry("muscle", "TA_left").containsEntry("mvic_correlation", "");
            assertThat(number(row, "change_pct")).isCloseTo(-75, within(0.001));
        });
    }

    @Test
    void anUnknownReferenceListsTheSessions() {
        Run run = myostream("progress", "--data", data, "--subject=a", "--reference=week-9");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("week-1, week-2, week-3, week-4");
    }

    @Test
    void aScalogramIsAPngByDefault() throws IOException {
        Needs.fonts();
        Path out = temp.resolve("pictures");

        myostream("wavelet", "scalogram", "--data", data, "--subject=a", "--session=week-2", "--out", out)
                .succeeded();

        assertThat(ImageIO.read(out.resolve("TA_left-scalogram.png").toFile()).getWidth())
                .isEqualTo(1920);
    }

    @Test
    void aStoredSessionItsFileAndTheJobGiveTheSameEntropies() throws IOException {
        Path out = temp.resolve("figures");
        Run stored = myostream(
                        "wavelet",
                        "scalogram",
                        "--data",
                        data,
                        "--subject=a",
                        "--session=week-2",
                        "--format=svg",
                        "--out",
                        out)
                .succeeded();
        Run file = myostream(
                        "wavelet",
                        "scalogram",
                        temp.resolve("aweek-2.csv"),
                        "--rate=1000",
                        "--unit=uV",
                        "--mains=off",
                        "--format=svg",
                        "--out",
                        out)
                .succeeded();

        assertThat(file.out()).isEqualTo(stored.out());
        assertThat(lines("select wtfe_time x from sessions where session = 'week-2'"))
                .containsExactly(file.rows().get(0).get("wtfe_time"));
        assertThat(number(file.rows().get(0), "peak_hz")).isCloseTo(125, within(1.4));
        assertThat(Files.readString(out.resolve("TA_left-scalogram.svg")))
                .contains("Time (s)", "Frequency (Hz)", "(µV²)");
        Map.of("scalogram", 640, "ridge", 640, "time-density", 640, "frequency-density", 300)
                .forEach((table, rows) -> assertThat(out.resolve("TA_left-" + table + ".csv"))
                        .content()
                        .hasLineCount(rows + 1));
    }

    @Test
    void theOtherStudiesPrintTheirHeadlines() {
        assertThat(number(wavelet("filter", "--drop=1-4").rows().get(0), "energy_kept_pct"))
                .isLessThan(2);
        assertThat(number(wavelet("filter", "--drop=5-7,a").rows().get(0), "energy_kept_pct"))
                .isGreaterThan(98);
        assertThat(wavelet("svr", "--shortest=6", "--longest=30").rows().get(0))
                .containsEntry("folded_hz", "125.0")
                .containsEntry("delayed_hz", "125.0");
        assertThat(number(
                        wavelet("gamma", "--frequencies=10", "--to=0.1").rows().get(0), "best_gamma"))
                .isBetween(1.0, 30.0);
        String best = wavelet("denoise").rows().get(0).get("wavelet");
        assertThat(temp.resolve("out/TA_left-wavelets.csv"))
                .content()
                .hasLineCount(23)
                .startsWith("wavelet,snr_db,mse_uv2\n" + best + ",");
    }

    @ParameterizedTest
    @CsvSource({
        "denoise, --wavelet=db11, coif5",
        "denoise, --levels=0, from 1 to 16",
        "filter, --drop=8, levels from 1 to 7",
        "scalogram, --gamma=NaN, from 1 to 30",
        "scalogram, --from=5, Check --from",
        "scalogram, --channels=soleus, has the channels TA_left",
        "scalogram, --profile=nothing, no profile",
        "svr, --longest=400, Lower --longest"
    })
    void badInputNamesItsCure(String study, String flag, String cure) {
        Run run = wavelet(study, flag);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cure);
    }

    private static Run wavelet(String study, String... flags) {
        return myostream(Stream.concat(
                        Stream.of(
                                "wavelet",
                                study,
                                "--data",
                                data,
                                "--subject=a",
                                "--session=week-1",
                                "--format=svg",
                                "--out",
                                temp.resolve("out")),
                        Stream.of(flags))
                .toArray());
    }

    private static List<String> lines(String sql) {
        return query(data, sql).stream().map(row -> row.get("x")).toList();
    }

    private static List<Map<String, String>> feature(Run run, String name) {
        return run.rows().stream()
                .filter(row -> row.get("feature").equals(name))
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
