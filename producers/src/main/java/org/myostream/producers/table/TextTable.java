package org.myostream.producers.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.myostream.producers.recording.Cursor;
import org.myostream.producers.recording.Recording;
import org.myostream.producers.recording.Trace;
import org.myostream.schemas.BadInputException;

/** Plain delimited text with at most one header row. */
public final class TextTable {
    private TextTable() {}

    public static Recording open(Path file) throws IOException {
        List<String> head;
        try (BufferedReader in = reader(file)) {
            head = in.lines().limit(102).toList();
        }
        if (head.size() < 2) {
            throw new BadInputException(file + " holds no samples. Export the recording again.");
        }
        String[] names = head.get(0).replace("\"", "").split("[,\t]", -1);
        boolean header = !names[0].matches("[-+.0-9eE]+");
        double rateHz = Double.NaN;
        if (names[0].startsWith("time")) {
            double span = Double.parseDouble(head.get(head.size() - 1).split("[,\t]", -1)[0])
                    - Double.parseDouble(head.get(1).split("[,\t]", -1)[0]);
            rateHz = Math.rint(100.0 * (head.size() - 2) / span) / 100;
        }
        List<Trace> traces = new ArrayList<>();
        for (int i = 0; i < names.length; i++) {
            String name = header ? names[i] : "ch" + (i + 1);
            traces.add(new Trace(
                    i + 1,
                    name,
                    name.endsWith("_uV") ? "uV" : "",
                    rateHz,
                    null,
                    name.matches("time.*|.*_cycle|.*_fatigue") ? "not EMG" : null));
        }
        return new Recording("text", "", traces, Recording.Stated.NOTHING, List.of(), (chosen, sink) -> {
            BufferedReader in = reader(file);
            if (header) {
                in.readLine();
            }
            return new Cursor() {
                @Override
                public boolean advance() throws IOException {
                    String line = in.readLine();
                    if (line == null) {
                        return false;
                    }
                    String[] cells = line.split("[,\t]", -1);
                    for (int i = 0; i < chosen.size(); i++) {
                        sink.samples(
                                i,
                                new double[] {
                                    Double.parseDouble(cells[chosen.get(i).number() - 1])
                                },
                                0,
                                1);
                    }
                    return true;
                }

                @Override
                public double fraction() {
                    return 0;
                }

                @Override
                public void close() throws IOException {
                    in.close();
                }
            };
        });
    }

    private static BufferedReader reader(Path file) throws IOException {
        InputStream in = Files.newInputStream(file);
        return new BufferedReader(new InputStreamReader(
                file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in, StandardCharsets.UTF_8));
    }
}
