package org.myostream.producers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeColumnTest {
    @TempDir
    private Path temp;

    /** Writes the samples whose indices are given, each at the time its index gives. */
    private Read read(String timeFormat, IntToDoubleFunction seconds, IntStream indices, String flags)
            throws IOException {
        String rows = indices.mapToObj(i -> Made.format(timeFormat, seconds.applyAsDouble(i)) + "," + Made.value(0, i))
                .collect(Collectors.joining("\n"));
        return Read.with(Files.writeString(temp.resolve("walk.csv"), "time,emg\n" + rows), flags);
    }

    @ParameterizedTest
    @CsvSource({
        "1259.26, %.6f, 0",
        "1259.26, %.3f, 0.02",
        "2048, %.3f, 0",
        "2000, %.3f, 0",
        "960, %.3f, 0",
        "800, %.3f, 0",
        "1111.11, %.4f, 0.002",
        "4000, %.4g, 0",
        "250, %.2f, 0"
    })
    void roundedTimesAreNeitherGapsNorAnotherRate(double rateHz, String format, double toleranceHz) throws IOException {
        Read read =
                read(format, i -> i / rateHz, IntStream.range(0, 10_000), "").succeeded();

        assertThat(read.first().getRateHz()).isCloseTo(rateHz, within(toleranceHz));
        assertThat(read.samples("emg")).isEqualTo(Made.values(0, 10_000, 1));
    }

    @Test
    void jitterAndBurstsAreNotGaps() throws IOException {
        Read jittered = read("%.6f", i -> (i + Made.count(1, i) / 2500.0) / 1000, IntStream.range(0, 10_000), "")
                .succeeded();
        Read bursts = read("%.3f", i -> 0.02 * (i / 20) + Made.count(1, i / 20) * 5e-6, IntStream.range(0, 10_000), "")
                .succeeded();

        for (Read read : List.of(jittered, bursts)) {
            assertThat(read.first().getRateHz()).isEqualTo(1000);
            assertThat(read.samples("emg")).isEqualTo(Made.values(0, 10_000, 1));
        }
    }

    @Test
    void everyJumpIsAGapOfItsExactLength() throws IOException {
        Random random = new Random(7);
        for (int round = 0; round < 12; round++) {
            double rateHz = round % 2 == 0 ? 1000 : 1259.26;
            List<Float> expected = new ArrayList<>(Made.values(0, 12_000, 1));
            for (int gap = 0; gap < 1 + 2 * round; gap++) {
                int from = 1 + random.nextInt(11_000);
                IntStream.range(from, from + 1 + (random.nextBoolean() ? 0 : random.nextInt(300)))
                        .forEach(i -> expected.set(i, Float.NaN));
            }

            Read read = read(
                    round % 2 == 0 ? "%.3f" : "%.6f",
                    i -> i / rateHz,
                    IntStream.range(0, 12_000).filter(i -> !expected.get(i).isNaN()),
                    "");

            assertThat(read.succeeded().first().getRateHz()).isEqualTo(rateHz);
            assertThat(read.samples("emg")).as("round %d", round).isEqualTo(expected);
            assertThat(read.err()).contains("Time jumps");
        }
    }

    @Test
    void aGapShowsThroughCoarseTimes() throws IOException {
        Read read = read("%.3f", i -> i / 2000.0, IntStream.range(0, 9000).filter(i -> i < 3000 || i >= 4000), "")
                .succeeded();

        assertThat(read.first().getRateHz()).isEqualTo(2000);
        assertThat(read.samples("emg")).hasSize(9000).endsWith((float) Made.value(0, 8999));
    }

    @ParameterizedTest
    @CsvSource({"600, 500", "600, 2000", "3000, 800", "9000, 500", "9000, 2000", "9000, 1050"})
    void aChangeOfRateIsRefusedWithBothRates(int at, int laterHz) throws IOException {
        IntToDoubleFunction seconds = i -> Math.min(i, at) / 1000.0 + Math.max(0, i - at) / (double) laterHz;

        read("%.6f", seconds, IntStream.range(0, at + 2000), "")
                .refused("rate changes from 1000 Hz to " + laterHz + " Hz", "--time-column none");
        assertThat(read("%.6f", seconds, IntStream.range(0, at + 2000), "--time-column none --rate 1000")
                        .samples("emg"))
                .hasSize(at + 2000);
    }

    @Test
    void timeThatRunsBackwardsOrLeapsIsRefused() throws IOException {
        read("%.3f", i -> i % 9000 / 1000.0, IntStream.range(0, 10_000), "")
                .refused("Time runs backwards at line 9002");
        read("%.3f", i -> i / 1000.0 + (i > 500 ? 1e12 : 0), IntStream.range(0, 1000), "")
                .refused("more than a day");
    }

    @Test
    void slowEnvelopesAndFlagsSettleTheUnitOfTime() throws IOException {
        assertThat(read("%.0f", i -> i * 120, IntStream.range(0, 50), "--unit envelope")
                        .first()
                        .getRateHz())
                .isCloseTo(8.333, within(1e-3));
        assertThat(read("%.0f", i -> i * 100, IntStream.range(0, 50), "--time-unit us")
                        .first()
                        .getRateHz())
                .isEqualTo(10_000);
        assertThat(read("%.3f", i -> i / 1000.0, IntStream.range(0, 50), "--rate 500")
                        .err())
                .contains("--rate 500 overrides the file's own 1000 Hz");
    }

    @Test
    void aDevicesCounterShowsLostPackets() throws IOException {
        String header =
                "# OpenSignals Text File Format\n# {\"d\": {\"sampling rate\": 1000, \"resolution\": [16, 16], \"sensor\": [\"ECG\", \"EMG\"],"
                        + " \"column\": [\"nSeq\", \"CH1\", \"CH2\"]}}\n# EndOfHeader\n";
        String rows = Made.lines(300, i -> i >= 110 && i < 115 ? "" : i % 16 + "\t" + Made.count(0, i) + "\t" + i);

        Read read = Read.of(Files.writeString(temp.resolve("plux.txt"), header + rows))
                .succeeded();

        assertThat(read.muscles()).containsExactly("CH2");
        assertThat(read.first().getRangeMax()).isEqualTo(65_535);
        assertThat(read.samples("CH2").subList(109, 116))
                .containsExactly(109f, Float.NaN, Float.NaN, Float.NaN, Float.NaN, Float.NaN, 115f);
    }

    @Test
    void columnsOfDifferentRatesStayAbreast() throws IOException {
        String rows = Made.lines(
                20_000,
                i -> i / 2000.0 + "," + Made.value(0, i)
                        + (i < 10_000 ? "," + i / 1000.0 + "," + Made.value(1, i) : ",,"));

        Read read = Read.of(Files.writeString(temp.resolve("two.csv"), "X[s],fast,X[s],slow\n" + rows))
                .succeeded();

        assertThat(read.samples("fast")).isEqualTo(Made.values(0, 20_000, 1));
        assertThat(read.samples("slow")).isEqualTo(Made.values(1, 10_000, 1));
        read.isInOrderOfTime();
    }
}
