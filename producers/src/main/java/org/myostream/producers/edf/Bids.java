package org.myostream.producers.edf;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names in an EMG-BIDS folder: {@code sub-01/[ses-1/]emg/sub-01_[ses-1_]task-walk_emg.edf}. */
public final class Bids {
    private static final Pattern NAME = Pattern.compile("(sub-[^_]+)_(.+)_emg\\.[eb]df");
    private static final int DEPTH = 4;

    /** A recording with the subject and session that its name gives, such as {@code sub-01} and {@code task-walk}. */
    public record Entry(Path file, String subject, String session) {}

    private Bids() {}

    /** The recordings of a data set, or of one of its subjects or sessions. Derived and source data are left out. */
    public static List<Entry> recordings(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder, DEPTH, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(Bids::isRecording)
                    .filter(file ->
                            folder.relativize(file).getName(0).toString().matches("sub-.*|ses-.*|emg"))
                    .sorted()
                    .map(Bids::entry)
                    .toList();
        }
    }

    static boolean isRecording(Path file) {
        return NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    private static Entry entry(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        return new Entry(file, name.replaceFirst("$1"), name.replaceFirst("$2"));
    }
}
