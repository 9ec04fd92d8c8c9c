package org.myostream.study.rehab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CourseTest {
    /** The table and its results are from S. Ruiz Martínez, CENIDET, 2018. */
    @ParameterizedTest
    @CsvSource({"TA, 150.8, 18.17, 0.999", "GM, 53.1, 14.64, 0.950", "PL, 159.4, 17.92, 0.986"})
    void threePublishedWeeksGiveThePublishedProgress(String muscle, double rmsPct, double entropyPct, double r)
            throws IOException {
        Course rms = published(muscle, "rms_uv");
        Course entropy = published(muscle, "wtfe_time");

        assertThat(rms.changePct(rms.visits().get(2))).isCloseTo(rmsPct, within(0.05));
        assertThat(entropy.changePct(entropy.visits().get(2))).isCloseTo(entropyPct, within(0.005));
        assertThat(entropy.mvicCorrelation()).isCloseTo(r, within(0.001));
        // Through three evenly spaced points, the slope is half the change from the first to the last.
        assertThat(rms.trendPctPerSession()).isCloseTo(rmsPct / 2, within(0.05));
        assertThat(rms.trendPctPerWeek()).isCloseTo(rmsPct / 4, within(0.05));
    }

    @Test
    void whatCannotBeKnownIsUndefined() {
        List<Course.Visit> sameDay = IntStream.rangeClosed(1, 3)
                .mapToObj(k -> new Course.Visit("s" + k, Instant.ofEpochSecond(k), k, 400))
                .toList();

        assertThat(new Course("TA", "rms", 1, sameDay).mvicCorrelation()).isNaN();
        assertThat(new Course("TA", "rms", 1, sameDay).trendPctPerWeek()).isNaN();
        assertThat(new Course("TA", "rms", 1, sameDay.subList(0, 1)).trendPctPerSession())
                .isNaN();
        assertThat(new Course("TA", "wamp", 0, sameDay).changePct(sameDay.get(0)))
                .isNaN();
    }

    @Test
    void aRiseFromANegativeReferenceIsPositive() {
        Course.Visit visit = new Course.Visit("s", Instant.EPOCH, -15, Double.NaN);

        assertThat(new Course("TA", "log_finsm5", -20, List.of(visit)).changePct(visit))
                .isEqualTo(25);
    }

    /** With the visits set two weeks apart, to tell the two trends from each other. */
    private static Course published(String muscle, String column) throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/published/ankle-three-weeks.csv"));
        int place = List.of(lines.get(0).split(",")).indexOf(column);
        List<Course.Visit> visits = lines.stream()
                .map(line -> line.split(","))
                .filter(cells -> cells[0].equals(muscle))
                .map(cells -> new Course.Visit(
                        cells[1],
                        Instant.EPOCH.plus(Duration.ofDays(14 * Long.parseLong(cells[1]))),
                        Double.parseDouble(cells[place]),
                        Double.parseDouble(cells[2])))
                .toList();
        return new Course(muscle, column, visits.get(0).value(), visits);
    }
}
