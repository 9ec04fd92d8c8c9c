package org.myostream.testkit;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds what a test needs beyond a JDK. Without it the test skips visibly, or fails when {@code CI=true}. */
public final class Needs {
    private Needs() {}

    /** The root of the checkout. */
    public static Path checkout() {
        return Path.of(System.getProperty("myostream.checkout", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /**
     * A file in the folder of public recordings beside the checkout, such as {@code data/fatigue/holds.csv}. No package
     * installs that folder, so without it the test skips even when {@code CI=true}. With it, the file is needed.
     */
    public static Path shared(String relative) {
        Path folder = checkout().resolveSibling("shared");
        if (Files.notExists(folder)) {
            return skip("This test needs the public recordings in ../shared.");
        }
        return Files.exists(folder.resolve(relative)) ? folder.resolve(relative) : missing("../shared/" + relative);
    }

    /** A jar that the module's build fetches for its tests to run, and keeps off their class path. */
    public static Path testJar(String artifact) {
        Path jar = Path.of("target", "test-jars", artifact + ".jar").toAbsolutePath();
        return Files.exists(jar) ? jar : fail("The build of this module does not fetch " + jar + ".");
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> missing("the program " + name));
    }

    /** The system's Python, provided that it can import these modules. */
    public static Path python(String... modules) throws IOException, InterruptedException {
        Path python = Path.of("/usr/bin/python3");
        String names = String.join(", ", modules);
        boolean usable = Files.isExecutable(python)
                && new ProcessBuilder(python.toString(), "-c", "import " + names)
                                .redirectError(ProcessBuilder.Redirect.DISCARD)
                                .start()
                                .waitFor()
                        == 0;
        return usable ? python : missing("Python with " + names);
    }

    /** The liblsl that {@code .ci/run} installs. It multicasts, so load it only in {@link #networkNamespaces}. */
    public static Path liblsl() {
        Path library = checkout().resolve(".ci/liblsl/lib/liblsl.so");
        return Files.exists(library) ? library : missing("liblsl for Linux, which .ci/run installs");
    }

    /** The folder of an npm package that {@code .ci/run} installs. */
    public static Path npmPackage(String name) {
        Path folder = checkout().resolve(".ci/node_modules").resolve(name);
        return Files.exists(folder) ? folder : missing("the npm package " + name + ", which .ci/run installs");
    }

    /** The programs and the permission to make a network namespace, and to enter it. */
    public static void networkNamespaces() throws IOException, InterruptedException {
        program("ip");
        program("nsenter");
        unshare("permission to make a network namespace", "--net", "true");
    }

    /** The programs and the permission to mount a file system in a namespace of its own. */
    public static void mountNamespaces() throws IOException, InterruptedException {
        program("nsenter");
        String anyFolder = System.getProperty("java.io.tmpdir");
        unshare("permission to mount in a namespace", "--mount", "mount", "-t", "tmpfs", "none", anyFolder);
    }

    private static void unshare(String need, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(program("unshare").toString(), "--map-root-user"));
        command.addAll(List.of(arguments));
        Process trial = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (trial.waitFor() != 0) {
            missing(need);
        }
    }

    /** Fonts that Java can draw with, which a headless JDK may lack. */
    public static void fonts() {
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
                    .createGraphics()
                    .getFontMetrics()
                    .stringWidth("0");
        } catch (LinkageError | InternalError | RuntimeException e) {
            missing("fontconfig and a font");
        }
    }

    private static Path missing(String what) {
        String message = "This test needs " + what + ".";
        return "true".equals(System.getenv("CI")) ? fail(message) : skip(message);
    }

    private static Path skip(String message) {
        System.err.println("SKIPPED: " + message);
        return abort(message);
    }
}
