package org.myostream.cli.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.job.rows.ChannelRows;
import org.myostream.schemas.EventKind;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.GapRow;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Severity;
import org.myostream.study.runs.Comparison;

class CompareTest {
    private static final SampleBlock CHANNEL = Stores.block("north", "a", "biceps", Stores.noise(1, 1000));

    @Test
    void tellsChangedRowsFromNewOnesAndMovedAlertsFromGainedOnes(@TempDir Path data) throws IOException {
        try (LiveRun second = new LiveRun(data, 1)) {
            second.accept(CHANNEL);
            Stream.of(gap(1, 5), gap(2, 6), gap(4, 5), gap(5, 5)).forEach(second::add);
            Stream.of(event(EventKind.fatigue, 10), event(EventKind.fatigue, 30), event(EventKind.muscle_failure, 55))
                    .forEach(second::add);
        }
        Files.move(data.resolve("store/runs/live"), data.resolve("store/runs/second"));
        try (LiveRun live = new LiveRun(data, 1)) {
            live.accept(CHANNEL);
            live.accept(Stores.block("north", "only-live", "biceps", Stores.noise(2, 1000)));
            Stream.of(gap(1, 5), gap(2, 5), gap(3, 5)).forEach(live::add);
            Stream.of(
                            event(EventKind.fatigue, 30),
                            event(EventKind.recovery, 40),
                            event(EventKind.muscle_failure, 50),
                            event(EventKind.signal_lost, 60))
                    .forEach(live::add);
        }

        Comparison comparison = Comparison.of(data, "live", "second");

        assertThat(List.of(comparison.sharedSessions(), comparison.onlyInFirst(), comparison.onlyInSecond()))
                .containsExactly(1L, 1L, 0L);
        assertThat(comparison.tables())
                .contains(
                        new Comparison.TableChange("gaps", 1, 1, 1, 2),
                        new Comparison.TableChange("windows", 3, 0, 0, 0));
        assertThat(comparison.alerts())
                .extracting(
                        alert -> alert.change() + " " + alert.kind() + " " + alert.firstAtS() + " " + alert.secondAtS())
                .containsExactly("gained fatigue NaN 10.0", "lost recovery 40.0 NaN", "moved muscle_failure 50.0 55.0");
    }

    private static SpecificRecord gap(double startS, long samples) {
        GapRow row = ChannelRows.keyed(new GapRow(), CHANNEL);
        row.setStartS(startS);
        row.setSamples(samples);
        return row;
    }

    private static SpecificRecord event(EventKind kind, double atS) {
        EventRow row = ChannelRows.keyed(new EventRow(), CHANNEL);
        row.setEventId(kind + " " + atS);
        row.setKind(kind);
        row.setSeverity(Severity.warning);
        row.setAtS(atS);
        row.setMessage("");
        return row;
    }
}
