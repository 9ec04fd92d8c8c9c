package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.study.disk.Json;
import org.openqa.selenium.Keys;

/** Reports of a study with every profile, as Chromium shows them. */
class ReportIT {
    private static final String MARKUP = "</title></script><img src=x onerror=alert(1)>\"'&amp;{0}";

    @TempDir
    static Path folder;

    private static Path data;
    private static Browser browser;

    @BeforeAll
    static void analyseAStudy() throws IOException {
        browser = new Browser();
        data = folder.resolve("data");
        Path profiles = Files.writeString(folder.resolve("profiles.yaml"), """
                profiles:
                  narrow:
                    conditioning: {order: 2, high_hz: 300, notch_harmonics: 2}
                    windows: {length_ms: 400, hop_ms: 200}
                    fatigue: {min_fall_pct: 9.5}
                """);
        analyse(simulate("squat-injured").resolve("s01.csv"), "--subject", MARKUP, "--profile", "dynamic-fatigue");
        analyse(
                simulate("electrode-off").resolve("s01.csv"),
                "--subject",
                "loose",
                "--profile",
                "narrow",
                "--profiles",
                profiles);
        analyse(simulate("gait", "--seconds", 15).resolve("s01.csv"), "--subject", "walker", "--profile", "gait");
        analyse(
                "--manifest",
                simulate("ankle-rehab", "--seconds", 10, "--repeats", 2).resolve("manifest.txt"),
                "--study",
                "ankle");
        analyse(
                "--manifest",
                simulate("grasp", "--seconds", 2, "--repeats", 5).resolve("manifest.txt"),
                "--study",
                "hand");
        Run.myostream("grasp", "train", "--data", data).succeeded();
        analyse(
                folder.resolve("grasp/s01.hook-01.csv"),
                "--study",
                "hand",
                "--subject",
                "s01",
                "--session",
                "later",
                "--profile",
                "grasp");
        Path ratings = Files.writeString(folder.resolve("borg.csv"), "subject,rating\nloose,3.5\n");
        Run.myostream("load", "borg", ratings, "--data", data).succeeded();
    }

    @AfterEach
    void thePageFetchedNothingAndRaisedNoError() {
        assertThat((List<?>) browser.run("return performance.getEntriesByType('resource')"))
                .isEmpty();
        assertThat(browser.complaints()).isEmpty();
    }

    @AfterAll
    static void closeTheBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void aStudyHasEverySectionAndEveryFigureIsDrawnWithUnits() throws IOException {
        open();

        assertThat(browser.texts("h2"))
                .containsExactly(
                        "Summary",
                        "Fatigue",
                        "Rehabilitation",
                        "Gait",
                        "Grasps",
                        "Alerts",
                        "Data quality",
                        "Subjects",
                        "Methods");
        assertThat((List<?>) browser.run("""
                        return [...document.querySelectorAll('figure')].map((figure) => {
                          const canvas = figure.querySelector('canvas[role=img][aria-label]');
                          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                          let coloured = 0;
                          for (let i = 0; i < data.length; i += 4) coloured += Math.abs(data[i] - data[i + 2]) > 80;
                          return coloured > 100;
                        })""")).hasSizeGreaterThan(15).allMatch(Boolean.TRUE::equals);
        for (String title : browser.texts("figure h4")) {
            JsonNode plot = plot(title);
            assertThat(plot.at("/y/label").asText()).matches(".+ \\(.+\\)");
            assertThat(plot.at("/x/label").asText()).matches(".+ \\(.+\\)|Session");
        }
        assertThat(plot("Against perceived effort").at("/series/0/x/0").asDouble())
                .isEqualTo(3.5);
    }

    @Test
    void markupInANameStaysText() {
        open("--subject", MARKUP);
        assertThat((String) browser.run("return document.title")).contains(MARKUP);
        assertThat(browser.texts("h1").get(0)).contains(MARKUP);

        open("--study", "default");
        browser.find("figure summary").sendKeys(Keys.ENTER);
        browser.awaitText("figure tbody th", MARKUP);
        assertThat(browser.texts("img, [onerror]")).isEmpty();
        assertThat(browser.texts("script")).hasSize(1);
    }

    @Test
    void fatigueFiguresAgreeWithTheStore() throws IOException {
        open("--subject", MARKUP);
        Map<String, String> stored = row("from sessions join repetitions using (study, site, subject, session, muscle)"
                + " where profile = 'dynamic-fatigue'");

        for (Map.Entry<String, String> trend :
                Map.of("Median frequency", "mdf", "Amplitude", "rms").entrySet()) {
            JsonNode line = series(plot(trend.getKey()), "Fitted trend");
            double minutes = (last(line.get("x")) - line.at("/x/0").asDouble()) / 60;
            assertThat(100 * (last(line.get("y")) / line.at("/y/0").asDouble() - 1) / minutes)
                    .isCloseTo(number(stored, trend.getValue() + "_slope_pct_per_min"), within(0.01));
        }
        assertThat(plot("Median frequency").at("/marks/0/x").asDouble())
                .isCloseTo(number(stored, "time_to_fatigue_s"), within(0.01));
        JsonNode jasa = series(plot("Amplitude against frequency (JASA)"), "Fatigue alert");
        assertThat(last(jasa.get("x"))).isCloseTo(number(stored, "rms_slope_pct_per_min"), within(0.01));
        assertThat(last(jasa.get("y"))).isCloseTo(number(stored, "mdf_slope_pct_per_min"), within(0.01));

        JsonNode contractions = plot("Median frequency by contraction");
        JsonNode each = series(contractions, "Each").get("y");
        assertThat(each).hasSize((int) number(stored, "contractions"));
        for (String five : List.of("First 5", "Middle 5", "Last 5")) {
            JsonNode bar = series(contractions, five);
            int before = (int) bar.at("/x/0").asDouble();
            assertThat(IntStream.range(before, before + 5)
                                    .mapToDouble(i -> each.get(i).asDouble())
                                    .sum()
                            / 5)
                    .isCloseTo(last(bar.get("y")), within(0.01));
        }

        JsonNode spectra = plot("First against last spectrum");
        assertThat(medianHz(series(spectra, "Start of effort")))
                .isCloseTo(number(stored, "first_mdf_hz"), withinPercentage(6));
        assertThat(medianHz(series(spectra, "End of effort")))
                .isCloseTo(number(stored, "last_mdf_hz"), withinPercentage(6));
    }

    @Test
    void anElectrodeThatCameOffHalfwaySpoilsHalfTheSignal() {
        open("--subject", "loose");

        assertThat(Double.parseDouble(browser.texts(".quality td").get(2))).isCloseTo(50, within(2.0));
        assertThat(browser.texts(".findings .doubt")).anyMatch(text -> text.contains("mains hum"));
    }

    @Test
    void methodsGiveTheSettingsOfTheRunInEitherLanguage() {
        open("--subject", "loose");
        assertThat(browser.texts(".paste").get(0).replace('\u00a0', ' '))
                .contains("profile “narrow”", "sampled at 1000 Hz", "order 2 (20–300 Hz)", "notches at 50 and 100 Hz")
                .contains("windows of 400 ms every 200 ms", "at least 9.5 %")
                .contains("Myostream " + row("from sessions limit 1").get("software_version"));

        open("--subject", "loose", "--lang", "es");
        assertThat(browser.run("return document.documentElement.lang")).isEqualTo("es");
        assertThat(browser.texts(".paste").get(0).replace('\u00a0', ' '))
                .contains("a 50 y 100 Hz", "al menos un 9,5 %");
    }

    @Test
    void gaitCurvesAndPhasesAgreeWithTheStore() throws IOException {
        open("--subject", "walker");
        Map<String, String> stored = row("from gait_profiles natural join gait_muscles"
                + " where muscle = 'vastus_medialis' and cycle_pct = 12");

        JsonNode plot = plot("vastus_medialis");
        assertThat(series(plot, "Mean").at("/y/12").asDouble()).isCloseTo(number(stored, "mean"), within(1e-4));
        JsonNode band = series(plot, "± 1 SD").get("y");
        assertThat(band.get(12).asDouble() - band.get(band.size() - 13).asDouble())
                .isCloseTo(2 * number(stored, "sd"), within(1e-3));
        assertThat(browser.texts(".phases tbody tr:last-child [data-level]"))
                .map(String::toLowerCase)
                .isEqualTo(Stream.of("0_10", "10_60", "60_90", "90_100")
                        .map(phase -> stored.get("phase_" + phase))
                        .toList());
    }

    @Test
    void progressAgreesWithTheStore() throws IOException {
        open("--study", "ankle");
        Map<String, String> stored = row("select 100 * (max(rms) filter (session = 'week-2') / max(rms) filter"
                + " (session = 'week-1') - 1) as change from sessions where muscle = 'tibialis_anterior'");

        JsonNode plot = plot("Amplitude (RMS)");
        assertThat(plot.at("/x/names").toString()).isEqualTo("[\"week-1\",\"week-2\"]");
        assertThat(last(series(plot, "tibialis_anterior").get("y"))).isCloseTo(number(stored, "change"), within(0.01));
        assertThat(browser.texts(".mvic tbody tr")).hasSize(6).allMatch(text -> text.endsWith("Valid"));
    }

    @Test
    void aScalogramIsBrightWhenAndWhereTheToneIs() throws IOException {
        List<String> lines = new ArrayList<>(List.of("calf"));
        IntStream.range(0, 4000)
                .forEach(i -> lines.add(String.valueOf(i < 2000 ? 0 : 100 * Math.sin(0.24 * Math.PI * i))));
        Path tone = Files.write(folder.resolve("tone.csv"), lines);
        Path own = folder.resolve("tone");
        Run.myostream(
                        "analyze",
                        tone,
                        "--rate",
                        1000,
                        "--unit",
                        "uV",
                        "--mains",
                        "off",
                        "--profile",
                        "ankle-rehab",
                        "--data",
                        own)
                .succeeded();
        show(own);

        JsonNode plot = plot("calf · tone");
        byte[] levels = plot.at("/image/levels").binaryValue();
        int columns = plot.at("/image/columns").asInt();
        int brightest = IntStream.range(0, levels.length)
                .filter(i -> levels[i] == (byte) 255)
                .findFirst()
                .orElseThrow();
        int row = brightest / columns;
        double top = plot.at("/y/reach/1").asDouble();
        double rowHz = (top - plot.at("/y/reach/0").asDouble()) * columns / levels.length;
        assertThat(top - (row + 0.5) * rowHz).isCloseTo(120, within(10.0));
        assertThat(levels[row * columns + columns / 4]).isZero();
        assertThat(levels[row * columns + 3 * columns / 4] & 0xff).isGreaterThan(240);
    }

    @Test
    void theConfusionMatrixIsTheModels() {
        open("--study", "hand");
        List<String> printed = Run.myostream("grasp", "show", "--data", data)
                .succeeded()
                .out()
                .lines()
                .filter(line -> line.matches("[a-z]+( +\\d+){6}"))
                .flatMap(line -> Stream.of(line.split(" +", -1)).skip(1))
                .toList();

        assertThat(browser.texts(".confusion [data-shade]")).hasSize(36).isEqualTo(printed);
        assertThat(browser.texts(".trials tbody td")).startsWith("Hook");
    }

    @Test
    void badUsageLeavesAnEarlierReportAlone() throws IOException {
        Path out = Files.writeString(folder.resolve("earlier.html"), "earlier");

        for (List<String> option : List.of(List.of("--lang", "fr"), List.of("--run", "fr"), List.of("--site", "fr"))) {
            Run run = Run.myostream("report", "--data", data, "--out", out, option.get(0), option.get(1));
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("'fr'");
        }
        assertThat(out).hasContent("earlier");
        assertThat(Run.myostream("report", "--data", data, "--out", folder).status())
                .isEqualTo(2);
    }

    private static Path simulate(String scenario, Object... options) {
        Path out = folder.resolve(scenario);
        run(Stream.of("simulate", scenario, "--out", out), options);
        return out;
    }

    private static void analyse(Object... options) {
        run(Stream.of("analyze", "--data", data, "--mains", 50), options);
    }

    private static void open(Object... options) {
        show(data, options);
    }

    private static void show(Path store, Object... options) {
        Path out = folder.resolve("pages/" + System.nanoTime() + ".html");
        run(Stream.of("report", "--data", store, "--out", out), options);
        browser.open(out.toUri().toString());
    }

    private static void run(Stream<Object> command, Object... options) {
        Run.myostream(Stream.concat(command, Stream.of(options)).toArray()).succeeded();
    }

    /** What the first figure of this title was drawn from. */
    private static JsonNode plot(String title) throws IOException {
        return Json.MAPPER.readTree((String) browser.run(
                "return [...document.querySelectorAll('figure h4')].find((h) => h.textContent === arguments[0])"
                        + ".parentNode.dataset.plot",
                title));
    }

    private static JsonNode series(JsonNode plot, String name) {
        return plot.get("series")
                .get(plot.get("series").findValuesAsText("name").indexOf(name));
    }

    private static double last(JsonNode numbers) {
        return numbers.get(numbers.size() - 1).asDouble();
    }

    /** The bin at which shares in % per Hz add up to half. */
    private static double medianHz(JsonNode spectrum) {
        double binHz = spectrum.at("/x/1").asDouble() - spectrum.at("/x/0").asDouble();
        int bin = -1;
        for (double pct = 0; pct < 50; ) {
            pct += spectrum.get("y").get(++bin).asDouble() * binHz;
        }
        return spectrum.get("x").get(bin).asDouble();
    }

    private static Map<String, String> row(String sql) {
        return Run.query(data, sql).get(0);
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
