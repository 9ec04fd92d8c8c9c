package org.myostream.producers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.testkit.Needs;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class BinaryFormatsTest {
    private static final Made.Signal[] MIXED = {
        new Made.Signal("EMG TA", "uV", 500),
        new Made.Signal("SOL", "mV", 5000),
        new Made.Signal("ECG II", "mV", 125),
        new Made.Signal("Belt", "uV", 5)
    };

    @TempDir
    private Path temp;

    private Path file(String name, byte[] bytes) throws IOException {
        Files.createDirectories(temp.resolve(name).getParent());
        return Files.write(temp.resolve(name), bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void edfAndBdfKeepEachSignalsRateUnitAndRange(int sampleBytes) throws IOException {
        Read read = Read.of(file("unknown.bin", Made.edf(sampleBytes, 4, null, MIXED)))
                .succeeded();
        SampleBlock soleus = read.received().blocks("SOL").get(0);

        assertThat(read.muscles()).containsExactly("EMG TA", "SOL");
        assertThat(read.samples("EMG TA")).isEqualTo(Made.values(0, 2000, 1));
        assertThat(read.samples("SOL")).isEqualTo(Made.values(1, 20_000, 1000));
        assertThat(List.of(soleus.getRateHz(), soleus.getRangeMin(), soleus.getRangeMax()))
                .containsExactly(10_000.0, -512_000.0, 511_750.0);
        assertThat(soleus.getSessionStart()).isEqualTo(Read.local("2026-03-14T09:30:00"));
        assertThat(read.err()).contains("ECG II (other sensor); Belt (too slow)");
        assertThat(read.err() + soleus).doesNotContain("Ruiz");
        read.isInOrderOfTime();
    }

    /** BioSig's save2gdf 2.5.0 writes each signal to a text file of its own, to six digits. */
    @ParameterizedTest
    @ValueSource(strings = {"mixed.edf", "mixed.bdf", "data/formats/bids/sub-01/emg/sub-01_task-typing_emg.edf"})
    void edfAgreesWithBioSig(String name) throws Exception {
        Path edf = name.startsWith("data")
                ? Needs.shared(name)
                : file(
                        name,
                        Made.edf(
                                name.endsWith("edf") ? 2 : 3,
                                4,
                                null,
                                new Made.Signal("a", "uV", 500),
                                new Made.Signal("b", "uV", 125)));
        Process biosig = new ProcessBuilder(Needs.program("save2gdf").toString(), "-f=ASCII", edf.toString(), "theirs")
                .directory(temp.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(biosig.waitFor()).isZero();

        Read read = Read.of(edf).succeeded();

        List<String> muscles = read.muscles();
        assertThat(muscles).hasSizeGreaterThan(1);
        for (int i = 0; i < muscles.size(); i++) {
            double[] theirs = Files.readAllLines(temp.resolve(Made.format("theirs.a%02d", i + 1))).stream()
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double peak = Arrays.stream(theirs).map(Math::abs).max().orElseThrow();
            assertThat(read.samples(muscles.get(i)).stream()
                            .mapToDouble(Float::doubleValue)
                            .toArray())
                    .containsExactly(theirs, within(1e-5 * peak));
        }
    }

    @Test
    void aPauseInDiscontinuousEdfIsAGap() throws IOException {
        Read read = Read.of(file("a.edf", Made.edf(2, 3, new double[] {0.25, 0.75, 3.25}, MIXED[0])))
                .succeeded();
        List<Float> samples = read.samples("EMG TA");

        assertThat(samples.subList(1000, 3000)).containsOnly(Float.NaN);
        assertThat(samples.subList(3000, samples.size()))
                .isEqualTo(Made.values(0, 1500, 1).subList(1000, 1500));
        assertThat(read.first().getSessionStart()).isEqualTo(Read.local("2026-03-14T09:30:00.250"));
    }

    @Test
    void aCutFileIsRefusedOrReadAsFarAsItGoes() throws IOException {
        byte[] edf = Made.edf(2, 4, null, MIXED[0]);
        byte[] c3d = Made.c3d(84, false, 100);
        Path cutEdf = file("a.edf", Arrays.copyOf(edf, edf.length - 1));
        Path cutC3d = file("a.c3d", Arrays.copyOf(c3d, c3d.length - 1));

        Read.of(cutEdf).refused("a.edf is cut short of the 4 records", "--skip-damaged");
        Read.of(file("b.edf.gz", Made.gzip(Files.readAllBytes(cutEdf)))).refused("b.edf.gz is cut short");
        Read.of(cutC3d).refused("a.c3d is cut short of the 100 frames", "--skip-damaged");
        assertThat(Read.of(cutEdf, "--skip-damaged").samples("EMG TA")).isEqualTo(Made.values(0, 1500, 1));
        assertThat(Read.of(cutC3d, "--skip-damaged").samples("TA")).isEqualTo(Made.values(0, 990, 1000));
    }

    @Test
    void bidsSidecarsAreInheritedAndJudgeTheChannels() throws IOException {
        file("set/sub-07/ses-2/emg/sub-07_ses-2_task-walk_emg.edf", Made.edf(2, 1, null, MIXED));
        file("set/derivatives/sub-07/emg/sub-07_task-walk_emg.edf", Made.edf(2, 1, null, MIXED));
        Files.writeString(temp.resolve("set/task-walk_emg.json"), "{\"PowerLineFrequency\": 50}");
        Files.writeString(temp.resolve("set/task-run_emg.json"), "{\"PowerLineFrequency\": 60}");
        Files.writeString(
                temp.resolve("set/sub-07/sub-07_channels.tsv"),
                "name\ttype\tstatus\nEMG TA\tEMG\tbad\nSOL\tMISC\tgood\nECG II\tEMG\tgood\n");

        Read read = Read.of(temp.resolve("set")).succeeded();

        assertThat(read.sessions()).containsExactly("default/default/sub-07/ses-2_task-walk");
        assertThat(read.muscles()).containsExactly("ECG II");
        assertThat(read.first().getMainsHz()).isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource({
        "84, false, 50",
        "84, true, 50",
        "85, false, 50",
        "85, true, 50",
        "86, false, 50",
        "86, true, 50",
        "84, false, 66000"
    })
    void c3dOfEveryProcessorAndWordGivesTheSameSamples(int processor, boolean floats, int frames) throws IOException {
        Read read =
                Read.of(file("walk.c3d", Made.c3d(processor, floats, frames))).succeeded();

        assertThat(read.muscles()).containsExactly("TA", "SOL");
        assertThat(read.first().getRateHz()).isEqualTo(1000);
        assertThat(read.first().getRangeMax()).isEqualTo(floats ? null : 511_750.0);
        assertThat(read.samples("SOL")).isEqualTo(Made.values(1, 10 * frames, 1000));
    }

    @Test
    void aWorkbooksSheetsOfSamplesAreSessions() throws IOException {
        String timed =
                "Knee study\n\nHora|TA (mV)\n" + Made.lines(300, i -> (0.5 + i / 86_400e3) + "d|" + Made.value(0, i));
        String typed = "t|TA (mV)\n"
                + Made.lines(
                        300,
                        i -> i / 1000.0 + "|"
                                + Double.toString(Made.value(0, i)).replace('.', ','));
        Path book = file("knee.xlsx", Made.xlsx("Notes", "Name|Ana Ruiz\nAge|54", "before", timed, "after", typed));

        assertThat(Read.of(book).succeeded().sessions())
                .containsExactly("default/default/knee/knee-before", "default/default/knee/knee-after");
        for (String sheet : List.of("before", "3")) {
            Read read = Read.of(book, "--sheet", sheet).succeeded();
            assertThat(read.first().getRateHz()).isEqualTo(1000);
            assertThat(read.samples("TA")).isEqualTo(Made.values(0, 300, 1000));
        }
        Read.of(book, "--sheet", "during").refused("has no sheet 'during'", "Notes, before, after");
    }

    @Test
    void matMatricesAreChannelsOrTrials() throws IOException {
        Path columns = mat(
                "a.mat",
                Mat5.newMatFile()
                        .addArray(
                                "data",
                                Mat5.newStruct()
                                        .set("emg", Made.matrix(200, 2))
                                        .set("Fs", Mat5.newScalar(2000))
                                        .set("glove", Made.matrix(200, 1))));
        Path rows = mat("b.mat", Mat5.newMatFile().addArray("grip", Made.matrix(3, 200)));
        Path trials = mat(
                "c.mat",
                Mat5.newMatFile().addArray("cyl_ch1", Made.matrix(2, 200)).addArray("cyl_ch2", Made.matrix(2, 200)));

        Read read = Read.of(columns).succeeded();
        assertThat(read.muscles()).containsExactly("data.emg_1", "data.emg_2");
        assertThat(read.first().getRateHz()).isEqualTo(2000);
        assertThat(read.samples("data.emg_2")).isEqualTo(Made.values(1, 200, 1));
        assertThat(Read.with(rows, "--rate 500").samples("grip_3")).isEqualTo(Made.values(2, 200, 1));
        assertThat(Read.with(rows, "--rate 500 --rows trials").sessions())
                .hasSize(3)
                .endsWith("default/default/b/grip-03");
        assertThat(Read.with(trials, "--rate 500 --session day1").sessions())
                .containsExactly("default/default/c/day1-cyl-01", "default/default/c/day1-cyl-02");
        Read.of(file("d.mat", "MATLAB 7.3 MAT-file".getBytes(StandardCharsets.US_ASCII)))
                .refused("-v7");
    }

    @Test
    void aMatFileTooLargeForItsShareOfTheHeapIsReadAllTheSame() throws IOException {
        Matrix large = Mat5.newMatrix(2, 900_000);
        large.setDouble(1, 899_999, 42.5);

        Read read = Read.with(
                mat("a.mat", Mat5.newMatFile().addArray("emg", large)), "--rate 50000 --channels 2 --mains off");

        List<SampleBlock> blocks = read.succeeded().blocks();
        assertThat(Samples.end(blocks.get(blocks.size() - 2))).isEqualTo(900_000);
        assertThat(Samples.unpack(blocks.get(blocks.size() - 2))).endsWith(0, 42.5f);
    }

    private Path mat(String name, MatFile content) throws IOException {
        return Mat5.writeToFile(content, temp.resolve(name).toFile()).toPath();
    }
}
