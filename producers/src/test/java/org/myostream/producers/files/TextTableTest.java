package org.myostream.producers.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
    private static final int ROWS = 400;
    private static final String HEADING = "time,bíceps (mV),tríceps (mV)\n";
    private static final String BODY =
            Made.lines(ROWS, i -> Made.format("%.3f,%s,%s", i / 1000.0, Made.value(0, i), Made.value(1, i)));
    private static final String CLEAN = HEADING + BODY;

    @TempDir
    private Path temp;

    private Read read(String text, String flags) throws IOException {
        return Read.with(Files.writeString(temp.resolve("squat.csv"), text), flags);
    }

    private static void assertIsTheCleanTable(Read read) {
        assertThat(read.succeeded().muscles()).containsExactly("bíceps", "tríceps");
        assertThat(read.first().getRateHz()).isEqualTo(1000);
        assertThat(read.samples("bíceps")).isEqualTo(Made.values(0, ROWS, 1000));
        assertThat(read.samples("tríceps")).isEqualTo(Made.values(1, ROWS, 1000));
        read.isInOrderOfTime();
    }

    static Stream<Arguments> waysToSave() {
        String spanish = CLEAN.replace(',', ';').replace('.', ',').replace("time", "Tiempo (s)");
        return Stream.of(
                Arguments.of("clean", CLEAN),
                Arguments.of("CRLF without a last break", CLEAN.strip().replace("\n", "\r\n")),
                Arguments.of("CR", CLEAN.replace('\n', '\r')),
                Arguments.of("tabs", CLEAN.replace(',', '\t')),
                Arguments.of("spaces", CLEAN.replace(',', ' ')),
                Arguments.of("aligned", CLEAN.replace(",", "    ").replace("\n", " \n  ")),
                Arguments.of("padded", CLEAN.replace(",", " , ")),
                Arguments.of("Spanish", spanish),
                Arguments.of("Excel's sep line", "sep=;\n" + spanish),
                Arguments.of("decimal commas and tabs", spanish.replace(';', '\t')),
                Arguments.of(
                        "quoted decimal commas",
                        spanish.replaceAll("[^;\n]+", "\"$0\"").replace(';', ',')),
                Arguments.of("titles", "Knee study, week 3\nPatient:,Ana Ruiz\nAge,54\n,,\n\n" + CLEAN),
                Arguments.of("blank rows", CLEAN.replace("\n0.1", "\n\n,,\n0.1") + "\n\n"),
                Arguments.of("comments", "# " + HEADING + "# checked\n" + BODY.replace("\n0.200", "\n# pause\n0.200")),
                Arguments.of("trailing delimiters", CLEAN.replace("\n", ",\n")),
                Arguments.of("a total", CLEAN + "Total,12.5,13.5\n"),
                Arguments.of("a repeated heading", CLEAN.replace("\n0.200", "\n" + HEADING + "0.200")),
                Arguments.of("a units row", "time,bíceps,tríceps\n(s),(mV),(mV)\n" + BODY),
                Arguments.of("a dash for no unit", "time,bíceps,tríceps\n-,mV,mV\n" + BODY),
                Arguments.of("units as suffixes", "time_s,bíceps_mV,tríceps_mV\n" + BODY),
                Arguments.of("a heading of two lines", "time,\"bíceps\n(mV)\",\"tríceps\n(mV)\"\n" + BODY),
                Arguments.of(
                        "a text column", HEADING.replace("\n", ",note\n") + BODY.replace("\n", ",\"rest, seated\"\n")),
                Arguments.of("typographic minus", CLEAN.replace('-', '\u2212')),
                Arguments.of("milliseconds", CLEAN.replaceAll("\n0\\.", "\n1").replace("time", "ms")),
                Arguments.of("milliseconds unsaid", CLEAN.replaceAll("\n0\\.", "\n1")),
                Arguments.of("clock time", CLEAN.replaceAll("\n0\\.", "\n09:30:07.")),
                Arguments.of(
                        "clock time over midnight",
                        CLEAN.replaceAll("\n0\\.0", "\n23:59:59.9")
                                .replaceAll("\n0\\.1", "\n00:00:00.0")
                                .replaceAll("\n0\\.2", "\n00:00:00.1")
                                .replaceAll("\n0\\.3", "\n00:00:00.2")),
                Arguments.of("date and time", CLEAN.replaceAll("\n0\\.", "\n03/04/2026 9:30:07.")),
                Arguments.of("seconds since 1970", CLEAN.replaceAll("\n0\\.", "\n1773480600.")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("waysToSave")
    void everyWayToSaveATableGivesTheSameSamples(String way, String text) throws IOException {
        assertIsTheCleanTable(read(text, ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void encodingsAreFoundPlainOrGzipped(String name) throws IOException {
        Charset charset = Charset.forName(name);
        if (name.startsWith("UTF")) {
            assertIsTheCleanTable(Read.of(Files.write(temp.resolve("a.csv"), ("\ufeff" + CLEAN).getBytes(charset))));
        }
        if (!name.startsWith("UTF-32")) {
            assertIsTheCleanTable(Read.of(Files.write(temp.resolve("b.csv.gz"), Made.gzip(CLEAN.getBytes(charset)))));
        }
    }

    @Test
    void anotherCodePageCanBeNamed() throws IOException {
        Path file = Files.writeString(temp.resolve("a.csv"), "бицепс\n1\n2\n3\n", Charset.forName("windows-1251"));

        assertThat(Read.with(file, "--rate 1000 --encoding windows-1251").muscles())
                .containsExactly("бицепс");
    }

    @Test
    void numbersHaveTheBitsOfParseDouble() throws IOException {
        Random random = new Random(1);
        List<String> cells = new ArrayList<>(List.of(
                "-0", "-0.0", "+.5", "5.", "1e0005", "9007199254740993", "1e-400", "0.000000000000000000000000123"));
        // The most digits that are divided exactly, one more, and more than a long holds.
        cells.addAll(List.of("-.999999999999999", "999999999999999", "9999999999999.999", "18446744073709551617"));
        for (int i = 0; i < 30_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
            // Half-way between two floats, where a double that is off by one bit rounds to the other.
            double tie = ((double) (float) value + Math.nextUp((float) value)) / 2;
            cells.add(
                    i % 3 == 0
                            ? Double.toString(tie)
                            : Made.format("%." + random.nextInt(20) + (i % 3 == 1 ? "f" : "E"), tie));
        }

        List<Float> samples = read("emg\r\n" + String.join("\r\n", cells), "--rate 1000")
                .succeeded()
                .samples("emg");

        assertThat(samples)
                .isEqualTo(cells.stream()
                        .map(cell -> (float) Double.parseDouble(cell))
                        .toList());
    }

    @Test
    void missingCellsKeepTheirPlaceAndRaggedEndsDoNot() throws IOException {
        Read read = read("a,b\n1,\nNaN,6\n,7\n#N/A,inf\n5,\n6\n", "--rate 1000").succeeded();

        assertThat(read.samples("a")).containsExactly(1f, Float.NaN, Float.NaN, Float.NaN, 5f, 6f);
        assertThat(read.samples("b")).containsExactly(Float.NaN, 6f, 7f, Float.NaN);
        assertThat(read.err()).contains("Missing samples (NaN or empty) in a: 3 of 6.");
        assertThat(read("a\n1\n\"\"\n3\n4\n", "--rate 1000").samples("a")).containsExactly(1f, Float.NaN, 3f, 4f);
    }

    @Test
    void aLongRunOfEmptyCellsKeepsLaterSamplesInPlace() throws IOException {
        Read read = read(
                "a,b\n" + Made.lines(9000, i -> Made.count(0, i) + "," + (i < 10 || i >= 8990 ? i : "")),
                "--rate 1000");

        assertThat(read.samples("b"))
                .hasSize(9000)
                .endsWith(Float.NaN, 8990f, 8991f, 8992f, 8993f, 8994f, 8995f, 8996f, 8997f, 8998f, 8999f);
    }

    @Test
    void oneColumnOfDecimalCommasIsNotTwoColumns() throws IOException {
        assertThat(read("emg\n1,5\n-0,25\n3\n", "--rate 1000").samples("emg")).containsExactly(1.5f, -0.25f, 3f);
        assertThat(read("12,05\n13,25\n", "--rate 1000").samples("ch1")).containsExactly(12.05f, 13.25f);
        assertThat(read("512,498\n530,470\n", "--rate 1000").samples("ch2")).containsExactly(498f, 470f);
    }

    @Test
    void anAmbiguousTableNamesTheFlagThatSettlesIt() throws IOException {
        String oneOrTwo = "12,5\n3,1\n7,2\n4,9\n8,3\n";
        read(oneOrTwo, "--rate 1000").refused("one number or two", "--decimal comma", "--delimiter comma");
        assertThat(read(oneOrTwo, "--rate 1000 --decimal comma").samples("ch1")).startsWith(12.5f);
        assertThat(read(oneOrTwo, "--rate 1000 --delimiter comma").samples("ch2"))
                .startsWith(5f);

        String thousands = "a\tb\n2,068\t1,500\n2,073\t987\n";
        read(thousands, "--rate 1000").refused("may group thousands", "--decimal");
        assertThat(read(thousands, "--rate 1000 --decimal point").samples("b")).containsExactly(1500f, 987f);
        assertThat(read(thousands, "--rate 1000 --decimal comma").samples("a")).containsExactly(2.068f, 2.073f);
    }

    @Test
    void damageIsRefusedWithItsLineOrReadAsMissing() throws IOException {
        String damaged = CLEAN.replaceFirst("\n0.250,[^,]*", "\n0.250,12x");

        read(damaged, "").refused("squat.csv: Line 252 holds '12x' in column 2", "--skip-damaged");
        read(CLEAN.replaceFirst("\n0.000,[^,]*", "\n0.000,12x"), "").refused("Line 2 holds '12x'");
        read(CLEAN.replace("\n0.000", "\nabout 0"), "").refused("Line 2 holds 'about 0'");
        read("adc\nabout 2068\n2073\n2070\n", "--rate 1000").refused("Line 2 holds 'about");
        read(CLEAN.replaceAll(",-([\\d.]+)\n", ",($1)\n"), "").refused("in column 3, which is not a number");
        read(CLEAN.replace("\n0.250,", ",0.250,"), "").refused("Line 251 has 6 cells where the table has 3");
        List<Float> expected = new ArrayList<>(Made.values(0, ROWS, 1000));
        expected.set(250, Float.NaN);
        assertThat(read(damaged, "--skip-damaged").succeeded().samples("bíceps"))
                .isEqualTo(expected);
    }

    @Test
    void whatCannotBeReadSaysWhy() throws IOException {
        read("", "").refused("squat.csv is empty");
        read("\n \n", "").refused("squat.csv is empty");
        read(HEADING, "").refused("squat.csv holds no rows of numbers");
        read("emg\n1\n2\n", "").refused("squat.csv has no time column, so its sampling rate is unknown. Add --rate");
        read("emg\n1\n2\n", "--rate 10").refused("The rate is 10.0 Hz");
        read("time,knee angle\n0,1\n0.001,2\n", "").refused("No channel looks like EMG", "--channels");
        read("1,".repeat(600_000), "").refused("Line 1 is longer than the limit of 1 MiB");
        read(("1.5,".repeat(3000) + "\n").repeat(3), "").refused("over 2048 columns");
        read("\0\1\2\3\4\5\6".repeat(99), "").refused("not in a known format");
    }

    @Test
    void otherSignalsAreLeftOutUnlessAskedFor() throws IOException {
        String table = "sample,EMG 1,S,acc_x,Rodilla (grados),Fuerza,class,index_finger\n"
                + Made.lines(
                        ROWS,
                        i -> Made.format(
                                "%d,%d,%d,%<d,%<d,%<d,%d,%d",
                                i, Made.count(0, i), Made.count(1, i), i / 100, Made.count(2, i)));

        Read read = read(table, "--rate 1000");

        assertThat(read.muscles()).containsExactly("EMG 1", "S", "index_finger");
        assertThat(read.err())
                .contains("sample (counter); acc_x (acceleration); Rodilla (angle); Fuerza (force); class (label)");
        assertThat(read(table, "--rate 1000 --channels ACC_X,7").muscles()).containsExactly("acc_x", "class");
        read(table, "--rate 1000 --channels quad").refused("has no channel 'quad'", "2 EMG 1");
    }

    static Stream<Arguments> otherPrograms() {
        return Stream.of(
                Arguments.of(
                        "Application:, Trigno Discover (1.7.0)\nDate/Time:, 3/14/2026 9:30:00 AM\nCollection Length (seconds):, 1\n"
                                + "TA (751), , SOL (752)\nsensor mode: 40, , sensor mode: 40\nEMG 1 Time Series (s), EMG 1 (mV), EMG 1 Time Series (s), EMG 1 (mV)\n"
                                + ", 2000 Hz, , 2000 Hz\n, 0.0005 s, , 0.0005 s\n",
                        "%1$.4f, %2$s, %1$.4f, %3$s",
                        "SOL (752) EMG 1",
                        1e3),
                Arguments.of(
                        "type;begin_time;frequency;count\nrecord;0;2000;400\n\n\"LT TA,uV\";\"LT SOL,uV\"\n",
                        "%2$s;%3$s",
                        "LT SOL",
                        1),
                Arguments.of("Frecuencia de muestreo: 2 kHz\nUnidad: µV\ntibial sóleo\n", "%2$s %3$s", "sóleo", 1),
                Arguments.of(
                        "LabVIEW Measurement\t\nX_Columns\tNo\n***End_of_Header***\t\n\t\nChannels\t2\t\nY_Unit_Label\tVolts\tVolts\n"
                                + "Delta_X\t0.000500\t0.000500\n***End_of_Header***\t\t\nX_Value\tTA\tSOL\tComment\n",
                        "\t%2$s\t%3$s",
                        "SOL",
                        1e6),
                Arguments.of("Sample rate = 2000\n", "09:30:07.123 -> ta:%2$s,sol:%3$s", "sol", 1),
                Arguments.of("Sample rate = 2000\n,0,1\n", "%4$d,%2$s,%3$s", "1", 1),
                Arguments.of("INICIO\n", "%5$d,%3$s;", "ch2", 1));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("otherPrograms")
    void otherProgramsHeadersGiveRateUnitAndNames(String header, String row, String muscle, double scale)
            throws IOException {
        Read read = read(
                header
                        + Made.lines(
                                ROWS,
                                i -> Made.format(row, i / 2000.0, Made.value(0, i), Made.value(1, i), i, 500 * i)),
                "");

        assertThat(read.succeeded().muscles()).endsWith(muscle);
        assertThat(read.first().getRateHz()).isEqualTo(2000);
        assertThat(read.samples(muscle)).isEqualTo(Made.values(1, ROWS, scale));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Patient: Ana Ruiz\n%s",
                "Name\tAna Ruiz\n%s\t%s",
                "# Ana Ruiz\n%s",
                "Ana Ruiz\rRate: 1000\n%s",
                "Paciente:\tAna Ruiz\n%s\t%s",
                "Ana Ruiz\n%s\t%s"
            })
    void aPatientsNameAboveUnnamedColumnsIsNoChannelName(String layout) throws IOException {
        String[] parts = layout.split("\n");
        Read read = read(
                parts[0] + "\n" + Made.lines(ROWS, i -> Made.format(parts[1], Made.value(0, i), Made.value(1, i))),
                "--rate 1000");

        assertThat(read.succeeded().muscles()).allMatch(muscle -> muscle.startsWith("ch"));
    }
}
