package org.myostream.producers.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.myostream.producers.c3d.C3dFile;
import org.myostream.producers.edf.EdfFile;
import org.myostream.producers.mat.MatFile;
import org.myostream.producers.recording.FileBytes;
import org.myostream.producers.recording.Hints;
import org.myostream.producers.recording.Recording;
import org.myostream.producers.recording.Text;
import org.myostream.producers.table.TextTable;
import org.myostream.producers.table.Workbook;
import org.myostream.schemas.BadInputException;

/** Chooses a file's reader by its first bytes, and by its extension where those say nothing. */
final class Formats {
    private static final String EXTENSIONS = "csv|tsv|txt|dat|asc|lvm|log|emg|emt|xlsx|edf|bdf|rec|c3d|mat";
    private static final Pattern RECORDING = Pattern.compile("(?i)[^.~].*\\.(?:" + EXTENSIONS + ")(?:\\.gz)?");
    private static final Pattern EXTENSION =
            Pattern.compile("(?i)(?<=.)(?:\\.(?:" + EXTENSIONS + "))*(?:\\.[a-z]\\w{0,4})?(?:\\.gz)?$");
    private static final Pattern EDF =
            Pattern.compile("(?s)(?:0 {7}|\u00ffBIOSEMI).{160}\\d\\d\\D\\d\\d\\D.{2}\\d\\d\\D.*");

    private Formats() {}

    static List<Recording> open(Path file, Hints hints) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    "It is not a regular file. Save it to one first; 'acquire' reads streams and devices.");
        }
        String start;
        try (InputStream in = FileBytes.open(file)) {
            start = new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
        }
        String name = name(file).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        if (start.isEmpty()) {
            throw new BadInputException("It is empty. Export the recording again.");
        }
        if (start.startsWith("PK\u0003\u0004")) {
            return Workbook.open(file, hints);
        }
        if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw new BadInputException("It is an old or password-protected Excel file. Save it as plain xlsx or CSV.");
        }
        if (start.matches("(?s)MATLAB \\d\\.\\d MAT.*") || name.endsWith(".mat")) {
            return MatFile.open(file, hints);
        }
        if (EDF.matcher(start).matches() || name.endsWith(".edf") || name.endsWith(".bdf")) {
            return List.of(EdfFile.open(file, hints));
        }
        if (start.startsWith("\u0002P") || name.endsWith(".c3d")) {
            return List.of(C3dFile.open(file, hints));
        }
        return List.of(TextTable.open(file, hints));
    }

    /** Whether a file in a folder looks like a recording. Hidden files and Excel's lock files do not. */
    static boolean isRecording(Path file) {
        return RECORDING.matcher(name(file)).matches() && Files.isRegularFile(file);
    }

    /** The name without its extensions. Other dots stay, as in {@code walk_1.5kmh}. */
    static String stem(Path file) {
        return Text.printable(
                Normalizer.normalize(EXTENSION.matcher(name(file)).replaceFirst(""), Normalizer.Form.NFC));
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
