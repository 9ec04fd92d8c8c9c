package org.myostream.producers.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.myostream.producers.recording.FileBytes;
import org.myostream.producers.recording.Hints;
import org.myostream.producers.recording.Recording;
import org.myostream.schemas.BadInputException;

/** Opens delimited text, plain or gzipped, from any vendor or none. */
public final class TextTable {
    private TextTable() {}

    public static Recording open(Path file, Hints hints) throws IOException {
        refuseBinary(file, hints);
        List<String> lines;
        try (Rows rows = rows(file, new Dialect('\t', Numerals.POINT), hints)) {
            lines = Head.read(rows).stream().map(Head.Row::text).toList();
        }
        Dialect dialect = Punctuation.of(lines, hints);
        return Table.open("delimited text", "", () -> rows(file, dialect, hints), dialect.numerals(), hints);
    }

    /** The file as UTF-8 or single bytes, without a byte-order mark. */
    public static InputStream text(Path file) throws IOException {
        return decoded(FileBytes.open(file), Hints.NONE);
    }

    private static Rows rows(Path file, Dialect dialect, Hints hints) throws IOException {
        FileBytes bytes = FileBytes.open(file);
        return new TextRows(decoded(bytes, hints), dialect, bytes::fraction);
    }

    private static InputStream decoded(FileBytes bytes, Hints hints) throws IOException {
        try {
            return Utf8Stream.of(bytes, hints.encoding());
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** A serial log may open with a few bytes of noise, so one control character does not decide. */
    private static void refuseBinary(Path file, Hints hints) throws IOException {
        try (InputStream in = decoded(FileBytes.open(file), hints)) {
            String start = new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
            if (20
                            * start.chars()
                                    .filter(c -> c < ' ' && !Character.isWhitespace(c))
                                    .count()
                    > start.length()) {
                throw new BadInputException("It is not in a known format. Export text, xlsx, EDF, BDF, C3D or MAT;"
                        + " if it is text, name its encoding with --encoding.");
            }
        }
    }
}
