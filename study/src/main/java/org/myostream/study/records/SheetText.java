package org.myostream.study.records;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.myostream.schemas.BadInputException;

/** The text of a CSV as a spreadsheet saved it, and the character between its cells. */
record SheetText(String text, char separator) {
    private static final int MAX_MEGABYTES = 20;
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?(?=\\R)");

    static SheetText read(Path file) {
        String text = decode(bytes(file));
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(file + " is not text. If it is a workbook, save its sheet as CSV.");
        }
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        Matcher hint = EXCEL_HINT.matcher(text);
        if (hint.lookingAt()) {
            return new SheetText(text.substring(hint.end()), hint.group(1).charAt(0));
        }
        String header = text.strip().lines().findFirst().orElse("").replaceAll("\"[^\"]*\"", "");
        char commonest = Stream.of(';', '\t', ',')
                .max(Comparator.comparingLong(
                        mark -> header.chars().filter(c -> c == mark).count()))
                .orElseThrow();
        return new SheetText(text, commonest);
    }

    private static byte[] bytes(Path file) {
        try {
            if (Files.isDirectory(file) || Files.size(file) > MAX_MEGABYTES << 20) {
                throw new BadInputException(file + " is a folder or is over " + MAX_MEGABYTES
                        + " MB. Name a CSV with one row per subject or rating.");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String decode(byte[] bytes) {
        // UTF-16 starts with its mark, or else with a letter of which one byte is zero.
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
