package org.myostream.signal.wavelet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** An orthogonal wavelet, and one level of its transform with PyWavelets' {@code symmetric} extension. */
public final class MotherWavelet {
    private static final Map<String, MotherWavelet> ALL = load();

    private final String name;
    private final double[] low;
    private final double[] high;

    private MotherWavelet(String name, double[] low) {
        this.name = name;
        this.low = low;
        high = new double[low.length];
        Arrays.setAll(high, k -> (k % 2 == 0 ? -1 : 1) * low[low.length - 1 - k]);
    }

    /** haar, db2-db10, sym2-sym8 and coif1-coif5. */
    public static List<String> names() {
        return List.copyOf(ALL.keySet());
    }

    /** The wavelet with one of {@link #names()}. */
    public static MotherWavelet named(String name) {
        return Objects.requireNonNull(ALL.get(name), name);
    }

    public String name() {
        return name;
    }

    double[] approximation(double[] x) {
        return halve(x, low);
    }

    double[] detail(double[] x) {
        return halve(x, high);
    }

    /** The signal of this length that gave an approximation and a detail. */
    double[] merge(double[] approximation, double[] detail, int length) {
        double[] x = new double[length];
        for (int i = 0; i < detail.length; i++) {
            for (int k = Math.max(0, 2 * i + 2 - length); k < Math.min(low.length, 2 * i + 2); k++) {
                x[2 * i + 1 - k] += low[k] * approximation[i] + high[k] * detail[i];
            }
        }
        return x;
    }

    private static double[] halve(double[] x, double[] filter) {
        double[] half = new double[(x.length + filter.length - 1) / 2];
        for (int i = 0; i < half.length; i++) {
            for (int k = 0; k < filter.length; k++) {
                half[i] += filter[k] * x[mirrored(2 * i + 1 - k, x.length)];
            }
        }
        return half;
    }

    private static int mirrored(int index, int length) {
        if (index >= 0 && index < length) {
            return index;
        }
        int place = Math.floorMod(index, 2 * length);
        return place < length ? place : 2 * length - 1 - place;
    }

    private static Map<String, MotherWavelet> load() {
        Map<String, MotherWavelet> all = new LinkedHashMap<>();
        try (InputStream in = Objects.requireNonNull(MotherWavelet.class.getResourceAsStream("low-pass.txt"))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" ", -1))
                    .forEach(words -> all.put(
                            words[0],
                            new MotherWavelet(
                                    words[0],
                                    Stream.of(words)
                                            .skip(1)
                                            .mapToDouble(Double::parseDouble)
                                            .toArray())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return all;
    }
}
