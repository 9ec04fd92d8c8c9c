package org.myostream.signal.fatigue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.myostream.testkit.Needs;

/** Reads the public fatigue recordings. */
public final class Recordings {
    private Recordings() {}

    public static Path file(String name) {
        return Needs.shared("data/fatigue/" + name);
    }

    /** One column of a delimited file, plain or gzipped, without the lines that do not start with a number. */
    public static float[] column(Path file, int column) {
        try (InputStream bytes = Files.newInputStream(file);
                InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
            double[] values = new String(text.readAllBytes(), StandardCharsets.ISO_8859_1)
                    .replace('\t', ',')
                    .lines()
                    .filter(line -> line.startsWith("-") || (!line.isEmpty() && Character.isDigit(line.charAt(0))))
                    .mapToDouble(line -> Double.parseDouble(line.indexOf(',') < 0 ? line : line.split(",")[column]))
                    .toArray();
            float[] x = new float[values.length];
            for (int i = 0; i < x.length; i++) {
                x[i] = (float) values[i];
            }
            return x;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
