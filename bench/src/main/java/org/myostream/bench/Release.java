package org.myostream.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A build of the product to measure. */
enum Release {
    /** This checkout. */
    CURRENT,
    /** Release 0.1.0: the checkout that {@code MYOSTREAM_BASELINE} names, or else one built from git when first needed. */
    BASELINE;

    private static final String BASELINE_COMMIT = "6737eb2";

    /** The command line that runs this release with these arguments. The wrapper is another command, or settings for {@code env}. */
    List<String> command(List<?> wrapper, Object... arguments) throws IOException, InterruptedException {
        List<Object> words = new ArrayList<>(List.of("env", "MYOSTREAM_CLASS_CACHE=" + ClassArchives.FOLDER));
        words.addAll(wrapper);
        words.add(checkout().resolve("myostream"));
        words.addAll(List.of(arguments));
        return words.stream().map(String::valueOf).collect(Collectors.toCollection(ArrayList::new));
    }

    Timed run(Object... arguments) throws IOException, InterruptedException {
        return runUnder(List.of(), arguments);
    }

    Timed runUnder(List<?> wrapper, Object... arguments) throws IOException, InterruptedException {
        Timed timed = Timed.run(command(wrapper, arguments).toArray());
        ClassArchives.await();
        return timed;
    }

    private Path checkout() throws IOException, InterruptedException {
        if (this == CURRENT) {
            return Path.of(".");
        }
        Path folder = Path.of(Objects.requireNonNullElse(System.getenv("MYOSTREAM_BASELINE"), "bench/target/baseline"));
        if (!Files.exists(folder.resolve("cli/target/lib/.built"))) {
            Path sources = Files.createDirectories(folder).resolve("sources.tar");
            Timed.run("git", "archive", "--output", sources, BASELINE_COMMIT);
            Timed.run("tar", "-xf", sources, "-C", folder);
            Timed.run(folder.resolve("myostream"), "--version");
        }
        return folder;
    }
}
