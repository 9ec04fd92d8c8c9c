package org.myostream.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;

/** Writes the workload as the files that a study would hold, in tenths of a microvolt. */
record WorkloadFiles(Workload workload, int channels, int seconds) {
    long samples() {
        return (long) channels * seconds * Workload.RATE_HZ;
    }

    Path csv(Path file) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
            StringBuilder line = new StringBuilder();
            for (int row = -1; row < seconds * Workload.RATE_HZ; row++) {
                line.setLength(0);
                for (int channel = 0; channel < channels; channel++) {
                    if (row < 0) {
                        line.append("emg").append(channel).append("_uV");
                    } else {
                        int tenths = tenths(channel, row);
                        line.append(tenths < 0 ? "-" : "").append(Math.abs(tenths) / 10);
                        line.append('.').append(Math.abs(tenths) % 10);
                    }
                    line.append(channel + 1 < channels ? ',' : '\n');
                }
                out.write(line.toString().getBytes(StandardCharsets.US_ASCII));
            }
        }
        return file;
    }

    Path edf(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(edfHeader().getBytes(StandardCharsets.US_ASCII));
            byte[] record = new byte[channels * Workload.RATE_HZ * Short.BYTES];
            for (int second = 0; second < seconds; second++) {
                ByteBuffer values = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
                for (int channel = 0; channel < channels; channel++) {
                    for (int i = 0; i < Workload.RATE_HZ; i++) {
                        values.putShort((short) tenths(channel, second * Workload.RATE_HZ + i));
                    }
                }
                out.write(record);
            }
        }
        return file;
    }

    private String edfHeader() {
        return String.format(
                        Locale.ROOT,
                        "%-8s%-80s%-80s%-16s%-8d%-44s%-8d%-8d%-4d",
                        "0",
                        "X",
                        "X",
                        "31.01.2609.00.00",
                        256 * (channels + 1),
                        "",
                        seconds,
                        1,
                        channels)
                + each(16, channel -> "EMG " + channel)
                + each(80, channel -> "")
                + each(8, channel -> "uV")
                + each(8, channel -> "-3276.8")
                + each(8, channel -> "3276.7")
                + each(8, channel -> "-32768")
                + each(8, channel -> "32767")
                + each(80, channel -> "")
                + each(8, channel -> String.valueOf(Workload.RATE_HZ))
                + each(32, channel -> "");
    }

    private String each(int width, IntFunction<String> field) {
        StringBuilder fields = new StringBuilder();
        for (int channel = 0; channel < channels; channel++) {
            String text = field.apply(channel);
            fields.append(text).append(" ".repeat(width - text.length()));
        }
        return fields.toString();
    }

    private int tenths(int channel, int index) {
        float[] signal = workload.signal(channel);
        return Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(10 * signal[index % signal.length])));
    }
}
