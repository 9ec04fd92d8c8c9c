package org.myostream.store.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Table;
import org.myostream.store.AnyRows;
import org.myostream.store.FileKind;
import org.myostream.store.RowStaging;
import org.myostream.store.Store;
import org.myostream.store.StoreFilter;
import org.myostream.store.files.StoredFile;
import org.myostream.store.parquet.Pace;
import org.myostream.store.parquet.RowReader;
import org.myostream.testkit.S3Server;

class PackingTest {
    private Store store;

    @BeforeEach
    void newStore(@TempDir Path root) {
        store = Store.at(root);
    }

    @Test
    void aLoneFileShrinksOnceAndStaysSmallWhenASubjectIsForgottenOnADiskAndInABucket() throws Exception {
        for (Store each : List.of(store, Store.at(S3Server.shared().newFolder()))) {
            store = each;
            List<SampleBlock> stays = channel("stays", 300);
            List<SampleBlock> goes = channel("goes", 300);
            List<SampleBlock> abreast = new ArrayList<>();
            for (int i = 0; i < stays.size(); i++) {
                abreast.addAll(List.of(stays.get(i), goes.get(i)));
            }
            commit("part-0", abreast);
            long plainBytes = onlyFile().bytes();

            long saved = compact().bytesSaved();
            StoredFile packed = onlyFile();
            compact();

            assertThat(onlyFile().name()).isEqualTo(packed.name());
            assertThat(packed.bytes()).isLessThan(plainBytes / 2).isEqualTo(plainBytes - saved);
            assertThat(rows()).isEqualTo(joined(stays, goes));

            new SubjectErasure(store, "study", "site", "goes").erase();

            assertThat(rows()).isEqualTo(stays);
            assertThat(onlyFile().bytes()).isLessThan(plainBytes / 4);
        }
    }

    @Test
    void theBackgroundPacksOnlyQuietFoldersAndNoRowTwice() throws IOException {
        List<SampleBlock> blocks = channel("s", 808);
        commit("part-first", blocks.subList(0, 800));
        assertThat(slicesInTheBackground()).isZero();
        age();
        int slicesOfTheLargeFile = slicesInTheBackground();
        StoredFile packed = onlyFile();

        for (int i = 800; i < 808; i++) {
            commit("part-" + i, blocks.subList(i, i + 1));
        }
        assertThat(slicesInTheBackground())
                .as("a plain merge may rest after each file")
                .isEqualTo(8);
        assertThat(files()).extracting(FileKind::isPacked).containsExactlyInAnyOrder(true, false);
        assertThat(files()).extracting(StoredFile::name).contains(packed.name());
        age();

        assertThat(slicesInTheBackground()).isPositive().isLessThan(slicesOfTheLargeFile / 2);
        assertThat(FileKind.of(onlyFile())).isEqualTo(FileKind.PACKED);
        assertThat(rows()).isEqualTo(blocks);
    }

    @Test
    void aDayTooLargeForOneMergeIsFinishedInOnePassAndKeepsItsOrder() throws IOException {
        List<SampleBlock> blocks = AnyRows.blocks(200, 100_000);
        for (int i = 0; i < 10; i++) {
            commit("part-" + i, blocks.subList(20 * i, 20 * (i + 1)));
        }

        Compaction.Outcome outcome = new Compaction(store).compact();

        assertThat(List.of(outcome.filesBefore(), outcome.filesAfter())).containsExactly(10, 1);
        assertThat(FileKind.of(onlyFile())).isEqualTo(FileKind.PACKED);
        assertThat(rows()).isEqualTo(blocks);
    }

    @Test
    void aFlippedBitInAPackedFileIsFoundAndNotMerged() throws IOException {
        commit("part-0", channel("a", 300));
        compact();
        StoredFile packed = onlyFile();
        byte[] bytes = Files.readAllBytes(Path.of(packed.toString()));
        bytes[bytes.length / 2] ^= 1;
        Files.write(Path.of(packed.toString()), bytes);
        commit("part-1", channel("b", 10));

        assertThat(new Compaction(store).compact().problems())
                .singleElement()
                .asString()
                .contains(packed.name() + " cannot be read");
        assertThat(files()).extracting(StoredFile::name).containsExactly(packed.name(), "part-1.parquet");
    }

    @Test
    void theBreatherRestsForTwiceAsLongAsTheWorkTook() throws Exception {
        Breather breather = new Breather();
        Thread.sleep(20);
        breather.step();

        assertThat(Duration.ofNanos(breather.restedNs())).isGreaterThan(Duration.ofMillis(39));
    }

    /** Blocks of a second, in whole numbers. */
    private static List<SampleBlock> channel(String subject, int seconds) {
        Random random = new Random(subject.hashCode());
        List<SampleBlock> blocks = AnyRows.blocks(seconds, 1000);
        for (SampleBlock block : blocks) {
            float[] samples = new float[1000];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) Math.rint(100 * random.nextGaussian());
            }
            block.setSubject(subject);
            block.setSamples(Samples.pack(samples, 0, samples.length));
        }
        return blocks;
    }

    private static List<SampleBlock> joined(List<SampleBlock> first, List<SampleBlock> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private int slicesInTheBackground() throws IOException {
        AtomicInteger slices = new AtomicInteger();
        Pace counting = slices::incrementAndGet;
        assertThat(new Compaction(store).keepUp(counting).problems()).isEmpty();
        return slices.get();
    }

    private void age() throws IOException {
        for (StoredFile file : files()) {
            Files.setLastModifiedTime(
                    Path.of(file.toString()), FileTime.from(Instant.now().minusSeconds(600)));
        }
    }

    private Compaction.Outcome compact() throws IOException {
        Compaction.Outcome outcome = new Compaction(store).compact();
        assertThat(outcome.problems()).isEmpty();
        return outcome;
    }

    private void commit(String name, List<SampleBlock> blocks) throws IOException {
        try (RowStaging rows = new RowStaging(store)) {
            blocks.forEach(rows);
            rows.commit(name);
        }
    }

    private List<StoredFile> files() throws IOException {
        return store.files(Table.SAMPLES, Store.LIVE_RUN, StoreFilter.ALL);
    }

    private StoredFile onlyFile() throws IOException {
        assertThat(files()).hasSize(1);
        return files().get(0);
    }

    private List<SpecificRecord> rows() throws IOException {
        List<SpecificRecord> rows = new ArrayList<>();
        RowReader.read(Table.SAMPLES, onlyFile(), rows::add);
        return rows;
    }
}
