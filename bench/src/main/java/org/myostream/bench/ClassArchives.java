package org.myostream.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** The benchmarks' own cache of class archives. A command's first run makes its archive in the background. */
final class ClassArchives {
    static final Path FOLDER = Path.of("bench/target/class-archives").toAbsolutePath();

    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private ClassArchives() {}

    static void clear() throws IOException {
        FileUtils.deleteDirectory(FOLDER.toFile());
    }

    /** Returns once none is being made, so that nothing is timed beside that. */
    static void await() throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (anyUnfinished()) {
            if (Instant.now().isAfter(deadline)) {
                throw new IOException("A class archive was not made in " + FOLDER + ". Free some disk space.");
            }
            Thread.sleep(100);
        }
    }

    private static boolean anyUnfinished() throws IOException {
        if (Files.notExists(FOLDER)) {
            return false;
        }
        try (Stream<Path> files = Files.list(FOLDER)) {
            List<String> paths = files.map(Path::toString).toList();
            return paths.stream()
                    .anyMatch(path -> path.endsWith(".list") && !paths.contains(path.replaceAll("list$", "jsa")));
        }
    }
}
