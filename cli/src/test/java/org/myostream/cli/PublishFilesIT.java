package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files on their way to the real broker and job. */
class PublishFilesIT {
    @TempDir
    private Path temp;

    /** Three seconds at 1000 Hz, of which 0.2 s are lost. */
    private static String table() {
        Random random = new Random(1);
        return IntStream.range(0, 3000)
                .filter(i -> i < 1000 || i >= 1200)
                .mapToObj(i -> i + ";" + random.nextInt(200))
                .collect(Collectors.joining("\n", "Tiempo (ms);EMG 1 (uV)\n", "\n"));
    }

    @Test
    void aWatchedFolderPublishesUnderTheSitesNamesAndOutlivesABadFile() throws Exception {
        Up up = Up.shared();
        Path folder = Files.createDirectory(temp.resolve("exports"));
        Files.writeString(temp.resolve("site.key"), "0123456789abcdef0123456789abcdef");
        Path site = Files.writeString(
                temp.resolve("site.yaml"),
                "study: watched\nkey_file: site.key\nchannels: {EMG 1: {muscle: soleus, side: left}}");

        try (Launched publish = Launched.myostream(
                "publish", "--watch", folder, "--settle", 1, "--site-file", site, "--bootstrap", up.bootstrap())) {
            Files.writeString(folder.resolve("broken.csv"), "");
            publish.awaitLine(line -> line.contains("broken.csv is empty"));
            Files.writeString(folder.resolve("Ana Ruiz.csv"), table());
            publish.awaitLine(line -> line.startsWith("Published watched/"));
        }

        assertThat(up.awaitRows("select subject, muscle, gap_samples from sessions where study = 'watched'", 1))
                .containsExactly(
                        Map.of("subject", "p-bf1e24c646dd426dd9a5", "muscle", "soleus_left", "gap_samples", "200"));
    }

    @Test
    void aFileThatFailedHalfWayIsCompletedOnceItIsMended() throws Exception {
        Up up = Up.shared();
        Path file = Files.writeString(temp.resolve("mended.csv"), table().replace("\n2900;", "\n29oo;"));
        Object[] publish = {"publish", file, "--study", "mended", "--mains", "off", "--bootstrap", up.bootstrap()};

        assertThat(Run.myostream(publish).status()).isEqualTo(2);
        Files.writeString(file, table());
        Run.myostream(publish).succeeded();

        assertThat(up.awaitRows("select samples, gap_samples from sessions where study = 'mended'", 1))
                .containsExactly(Map.of("samples", "2800", "gap_samples", "200"));
        assertThat(up.query("select reason from rejected where study = 'mended'"))
                .isEmpty();
    }

    @Test
    void theRecordedPaceIsNeverOutrun() throws Exception {
        Path file = Files.writeString(temp.resolve("paced.csv"), table());
        String bootstrap = Up.shared().bootstrap();
        long startNanos = System.nanoTime();

        Run run = Run.myostream("publish", file, "--study", "paced", "--speed", 1, "--bootstrap", bootstrap)
                .succeeded();

        assertThat(Duration.ofNanos(System.nanoTime() - startNanos)).isGreaterThanOrEqualTo(Duration.ofSeconds(3));
        assertThat(run.out()).contains("Published paced/default/paced/paced: EMG 1");
    }
}
