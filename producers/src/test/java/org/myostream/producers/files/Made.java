package org.myostream.producers.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** Small recordings in each format, written from the formats' specifications. */
final class Made {
    private Made() {}

    /** Sample {@code i} of channel {@code channel}: a whole number from -1000 to 1000 with no pattern. */
    static int count(int channel, int i) {
        long mixed = (i + 1 + 1_000_003L * channel) * 0x9E3779B97F4A7C15L;
        return (int) Math.floorMod((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L >>> 20, 2001L) - 1000;
    }

    /** The same in quarters, which every format holds exactly. */
    static double value(int channel, int i) {
        return count(channel, i) / 4.0;
    }

    static List<Float> values(int channel, int length, double scale) {
        return IntStream.range(0, length)
                .mapToObj(i -> (float) (value(channel, i) * scale))
                .toList();
    }

    static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    record Signal(String label, String unit, int perRecord) {}

    /** Records of 0.5 s. With {@code onsets} it is EDF+D; without, plain. Digital -2048 to 2047 is -512 to 511.75. */
    static byte[] edf(int sampleBytes, int records, double[] onsets, Signal... given) {
        List<Signal> signals = new ArrayList<>(List.of(given));
        String kind = sampleBytes == 2 ? "EDF" : "BDF";
        if (onsets != null) {
            signals.add(new Signal(kind + " Annotations", "", 12));
        }
        StringBuilder header = new StringBuilder(format(
                "%-8s%-80s%-80s14.03.2609.30.00%-8d%-44s%-8d%-8s%-4d",
                sampleBytes == 2 ? "0" : "\u00ffBIOSEMI",
                "MCH-0234567 F 02-MAY-1951 Ana_Ruiz",
                "Startdate 14-MAR-2026 X X X",
                256 * (signals.size() + 1),
                onsets != null ? kind + "+D" : sampleBytes == 3 ? "24BIT" : "",
                records,
                "0.5",
                signals.size()));
        signals.forEach(signal -> header.append(format("%-16s", signal.label())));
        header.append(" ".repeat(80 * signals.size()));
        signals.forEach(signal -> header.append(format("%-8s", signal.unit())));
        Stream.of("-512", "511.75", "-2048", "2047")
                .forEach(limit -> header.append(format("%-8s", limit).repeat(signals.size())));
        header.append(" ".repeat(80 * signals.size()));
        signals.forEach(signal -> header.append(format("%-8d", signal.perRecord())));
        header.append(" ".repeat(32 * signals.size()));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header.toString().getBytes(StandardCharsets.ISO_8859_1));
        for (int record = 0; record < records; record++) {
            for (int channel = 0; channel < given.length; channel++) {
                for (int i = 0; i < given[channel].perRecord() * sampleBytes; i++) {
                    out.write(count(channel, record * given[channel].perRecord() + i / sampleBytes)
                            >> (8 * (i % sampleBytes)));
                }
            }
            if (onsets != null) {
                out.writeBytes(Arrays.copyOf(
                        ("+" + onsets[record] + "\u0014\u0014").getBytes(StandardCharsets.US_ASCII), 12 * sampleBytes));
            }
        }
        return out.toByteArray();
    }

    /** One marker and the channels TA, SOL (mV) and Fz (N), 10 samples a frame at 100 Hz, stored 2048 too high. */
    static byte[] c3d(int processor, boolean floats, int frames) {
        ByteBuffer out = ByteBuffer.allocate(1024 + frames * 34 * (floats ? 4 : 2))
                .order(processor == 86 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        out.put(new byte[] {2, 0x50});
        IntStream.of(1, 30, 1, Math.min(frames, 0xffff), 0).forEach(word -> out.putShort((short) word));
        real(out, processor, floats ? -1 : 1).putShort((short) 3).putShort((short) 10);
        real(out, processor, 100).position(512).put(new byte[] {1, 0x50, 1, (byte) processor});
        entry(out, -1, "ANALOG", 1).put((byte) 0);
        entry(out, 1, "LABELS", 14)
                .put(new byte[] {-1, 2, 3, 3})
                .put("TA SOLFz \0".getBytes(StandardCharsets.US_ASCII));
        entry(out, 1, "UNITS", 11).put(new byte[] {-1, 2, 2, 3}).put("mVmVN \0".getBytes(StandardCharsets.US_ASCII));
        entry(out, 1, "OFFSET", 10)
                .put(new byte[] {2, 1, 3})
                .putShort((short) 2048)
                .putShort((short) 2048)
                .putShort((short) 2048)
                .put((byte) 0);
        entry(out, 1, "BITS", 5).put(new byte[] {2, 0}).putShort((short) 12).put((byte) 0);
        entry(out, 1, "SCALE", 16).put(new byte[] {4, 1, 3});
        real(real(real(out, processor, 0.5f), processor, 0.5f), processor, 0.5f).put((byte) 0);
        real(entry(out, 1, "GEN_SCALE", 7).put(new byte[] {4, 0}), processor, 0.5f)
                .put((byte) 0);
        entry(out, -2, "POINT", 1).put((byte) 0);
        real(entry(out, 2, "LONG_FRAMES", 7).put(new byte[] {4, 0}), processor, frames)
                .position(1024);
        for (int word = 0; word < frames * 34; word++) {
            int analog = word % 34 - 4;
            int stored = analog < 0 ? 7 : 2048 + count(analog % 3, word / 34 * 10 + analog / 3);
            if (floats) {
                real(out, processor, stored);
            } else {
                out.putShort((short) stored);
            }
        }
        return out.array();
    }

    private static ByteBuffer entry(ByteBuffer out, int group, String name, int bodyBytes) {
        return out.put((byte) name.length())
                .put((byte) group)
                .put(name.getBytes(StandardCharsets.US_ASCII))
                .putShort((short) (2 + bodyBytes));
    }

    /** DEC's format is 0.1f times 2^(e - 128), with the word that holds the sign first. */
    private static ByteBuffer real(ByteBuffer out, int processor, float value) {
        int bits = Float.floatToIntBits(value) + (2 << 23);
        return processor == 85 ? out.putShort((short) (bits >>> 16)).putShort((short) bits) : out.putFloat(value);
    }

    /** Sheets by name, each as lines of cells parted by bars. A cell ending in "d" is a number formatted as a time. */
    static byte[] xlsx(String... namesAndSheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < namesAndSheets.length / 2; i++) {
            sheets.append(format("<sheet name=\"%s\" sheetId=\"%d\" r:id=\"r%<d\"/>", namesAndSheets[2 * i], i + 1));
            links.append(format("<Relationship Id=\"r%d\" Target=\"worksheets/sheet%<d.xml\"/>", i + 1));
            List<String> rows = namesAndSheets[2 * i + 1].lines().toList();
            parts.put(
                    "xl/worksheets/sheet" + (i + 1) + ".xml",
                    "<worksheet><sheetData>" + lines(rows.size(), row -> row(row + 1, rows.get(row)))
                            + "</sheetData></worksheet>");
        }
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"" + type + "sheet.main+xml\"/>"
                        + "<Override PartName=\"/xl/styles.xml\" ContentType=\"" + type + "styles+xml\"/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><sheets>"
                        + sheets + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId=\"164\" formatCode=\"hh:mm:ss.000\"/></numFmts>"
                        + "<cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"164\"/></cellXfs></styleSheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String row(int number, String line) {
        StringBuilder row = new StringBuilder("<row r=\"" + number + "\">");
        char column = 'A';
        for (String cell : line.split("\\|")) {
            String start = "<c r=\"" + column++ + number + "\"";
            if (cell.matches("[-\\d.E]+d?")) {
                row.append(
                        start + (cell.endsWith("d") ? " s=\"1\"" : "") + "><v>" + cell.replace("d", "") + "</v></c>");
            } else if (!cell.isEmpty()) {
                row.append(start + " t=\"inlineStr\"><is><t>" + cell + "</t></is></c>");
            }
        }
        return row + "</row>";
    }

    /** Each row is a channel, or each column if the matrix is tall. */
    static Matrix matrix(int rows, int columns) {
        Matrix matrix = Mat5.newMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            int row = i % rows;
            int column = i / rows;
            matrix.setDouble(row, column, rows > columns ? value(column, row) : value(row, column));
        }
        return matrix;
    }
}
