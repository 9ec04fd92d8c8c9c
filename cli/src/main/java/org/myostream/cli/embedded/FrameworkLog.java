package org.myostream.cli.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Sends what Kafka and Flink log to a few rotating files in the data folder. */
public final class FrameworkLog {
    private static final long FILE_BYTES = 20_000_000;
    private static final int FILES = 5;

    private FrameworkLog() {}

    /** Returns the current file, {@code logs/NAME.0.log}. */
    public static Path open(Path data, String name) throws IOException {
        Path folder = Files.createDirectories(data.resolve("logs"));
        System.setProperty("java.util.logging.SimpleFormatter.format", "%1$tF %1$tT.%1$tL %4$s %3$s: %5$s%6$s%n");
        String pattern = folder.resolve(name).toString().replace("%", "%%") + ".%g.log";
        FileHandler file = new FileHandler(pattern, FILE_BYTES, FILES, true);
        file.setFormatter(new SimpleFormatter());
        Logger root = Logger.getLogger("");
        root.setLevel(Level.INFO);
        root.addHandler(file);
        return folder.resolve(name + ".0.log");
    }
}
