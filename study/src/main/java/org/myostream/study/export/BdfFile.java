package org.myostream.study.export;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Writes channels of one rate and start as BDF: 24-bit integers, scaled for each channel. The header names nobody. */
final class BdfFile {
    /** The digital range is symmetric, so zero is exact. No sample reaches its lower end, which marks a missing one. */
    private static final int LIMIT = 8_388_607;
    /** Keeps the largest sample from looking clipped. */
    private static final double HEADROOM = 1.25;

    private static final int PART_BYTES = 256;
    private static final int CHUNK_SAMPLES = 16_384;
    private static final DateTimeFormatter START = DateTimeFormatter.ofPattern("dd.MM.yyHH.mm.ss");

    private final List<Track> tracks;
    private final List<String> labels;
    private final List<BigDecimal> ranges;
    private final RecordShape shape;

    /** Samples {@code from} up to {@code to} of the channel at {@code track} are missing. */
    record Gap(int track, long from, long to) {}

    BdfFile(List<Track> tracks, List<String> labels, RecordShape shape) {
        this.tracks = tracks;
        this.labels = labels;
        this.shape = shape;
        ranges = tracks.stream().map(BdfFile::range).toList();
    }

    /** Returns the gaps in order of their start. Padding after a channel's end counts as one. */
    List<Gap> write(Path file) throws IOException {
        List<Gap> gaps = new ArrayList<>();
        long[] missingSince = new long[tracks.size()];
        Arrays.fill(missingSince, -1);
        int chunk = shape.samples() * Math.max(1, CHUNK_SAMPLES / shape.samples());
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            out.write(header());
            for (long first = 0; first < shape.length(); first += chunk) {
                int count = (int) Math.min(chunk, shape.length() - first);
                byte[] records = new byte[3 * count * tracks.size()];
                for (int track = 0; track < tracks.size(); track++) {
                    float[] samples = tracks.get(track).read(first, count);
                    encode(track, samples, records);
                    for (int i = 0; i < count; i++) {
                        if (Float.isNaN(samples[i]) && missingSince[track] < 0) {
                            missingSince[track] = first + i;
                        } else if (!Float.isNaN(samples[i]) && missingSince[track] >= 0) {
                            gaps.add(new Gap(track, missingSince[track], first + i));
                            missingSince[track] = -1;
                        }
                    }
                }
                out.write(records);
            }
        }
        for (int track = 0; track < tracks.size(); track++) {
            if (missingSince[track] >= 0) {
                gaps.add(new Gap(track, missingSince[track], shape.length()));
            }
        }
        gaps.sort(Comparator.comparingLong(Gap::from).thenComparingInt(Gap::track));
        return gaps;
    }

    private void encode(int track, float[] samples, byte[] records) {
        double stepsPerUnit = LIMIT / ranges.get(track).doubleValue();
        int each = shape.samples();
        for (int i = 0; i < samples.length; i++) {
            int digital = Float.isNaN(samples[i]) ? -LIMIT : (int) Math.rint(samples[i] * stepsPerUnit);
            int at = 3 * ((i / each * tracks.size() + track) * each + i % each);
            records[at] = (byte) digital;
            records[at + 1] = (byte) (digital >> 8);
            records[at + 2] = (byte) (digital >> 16);
        }
    }

    /** The physical value of {@link #LIMIT}. Whole numbers that fit are stored as they are. */
    private static BigDecimal range(Track track) {
        if (track.wholeNumbers() && track.peak() * HEADROOM < LIMIT) {
            return BigDecimal.valueOf(LIMIT);
        }
        return BigDecimal.valueOf(track.peak() * HEADROOM)
                .round(new MathContext(2, RoundingMode.UP))
                .stripTrailingZeros();
    }

    private byte[] header() {
        OffsetDateTime start = tracks.get(0).header().getSessionStart().atOffset(ZoneOffset.UTC);
        StringBuilder text = new StringBuilder("\u00ffBIOSEMI")
                .append(field("X X X X", 80))
                .append(field("Myostream; the start is in UTC", 80))
                .append(start.getYear() >= 1985 && start.getYear() < 2085 ? START.format(start) : "01.01.8500.00.00")
                .append(field(PART_BYTES * (tracks.size() + 1), 8))
                .append(field("24BIT", 44))
                .append(field(shape.records(), 8))
                .append(field(shape.seconds().toPlainString(), 8))
                .append(field(tracks.size(), 4));
        labels.forEach(label -> text.append(field(label, 16)));
        text.append(field("Surface EMG; digital minimum = missing", 80).repeat(tracks.size()));
        tracks.forEach(track -> text.append(field(track.unit(), 8)));
        ranges.forEach(range -> text.append(field("-" + number(range), 8)));
        ranges.forEach(range -> text.append(field(number(range), 8)));
        for (String same :
                List.of(field(-LIMIT, 8), field(LIMIT, 8), field("", 80), field(shape.samples(), 8), field("", 32))) {
            text.append(same.repeat(tracks.size()));
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    /** At most seven characters, which leaves room for a sign. */
    private static String number(BigDecimal range) {
        String plain = range.toPlainString();
        return plain.length() <= 7 ? plain : String.format(Locale.ROOT, "%.1E", range);
    }

    private static String field(Object value, int width) {
        String text = value.toString();
        return text + " ".repeat(width - text.length());
    }
}
