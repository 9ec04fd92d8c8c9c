package org.myostream.producers.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.myostream.producers.edf.Bids;

/** A file or folder to read, with the user's choices for it and the names that its path suggests. */
public record Request(Path file, Choices choices, String subject, String session) {

    public static Request of(Path file, Choices choices) {
        return new Request(file, choices, Formats.stem(file), Formats.stem(file));
    }

    /** The recordings of a BIDS data set, or else those directly in the folder. */
    List<Request> inFolder() throws IOException {
        List<Bids.Entry> bids = Bids.recordings(file);
        if (!bids.isEmpty()) {
            return bids.stream()
                    .map(entry -> new Request(entry.file(), choices, entry.subject(), entry.session()))
                    .toList();
        }
        try (Stream<Path> files = Files.list(file)) {
            return files.filter(Formats::isRecording)
                    .sorted()
                    .map(inside -> of(inside, choices))
                    .toList();
        }
    }
}
