package org.myostream.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.myostream.producers.kafka.Publisher;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.SimulatedSession;
import org.myostream.producers.simulate.Simulation;
import org.myostream.study.sql.Database;
import org.myostream.study.sql.Row;

/** One visit of every subject of the demo's three clinics. */
final class DemoClinics {
    private static final String STUDY = "demo";
    private static final String LINE = "%-8s %-8s %-12s %8s  %s%n";

    /** Named by the time, so that a demo on an existing folder adds to it. */
    private final String session =
            LocalDateTime.now(ZoneOffset.UTC).format(DateTimeFormatter.ofPattern("'visit'-yyyyMMdd-HHmmss"));

    private final Simulation simulation;

    DemoClinics(long seed, double timesRealTime) {
        simulation = Simulation.of(Scenario.CLINIC)
                .study(STUDY)
                .sites(List.of("north", "centre", "south"))
                .subjectsPerSite(2)
                .session(session)
                .seed(seed)
                .speed(timesRealTime);
    }

    void publish(String bootstrap) throws IOException {
        try (Publisher publisher = Publisher.to(bootstrap)) {
            simulation.play(publisher);
        }
    }

    boolean isStored(Database store) {
        long channels = simulation.sessions().stream()
                .mapToLong(visit -> visit.muscles().size())
                .sum();
        String sql = "select count(*) as n from sessions where study = ? and session = ?";
        return store.query(sql, STUDY, session).get(0).integer("n") == channels;
    }

    /** What was simulated, beside what the job found. */
    void summarise(Database store, Path data, PrintWriter out) {
        String sql = """
                select (select sum(windows)::bigint from sessions where study = $1 and session = $2 and subject = $3)
                       as windows, min(at_s) as at_s
                from events where study = $1 and session = $2 and subject = $3 and kind = 'fatigue'""";
        out.println();
        out.printf(Locale.ROOT, LINE, "site", "subject", "simulated", "windows", "first fatigue alert");
        for (SimulatedSession visit : simulation.sessions()) {
            Row found = store.query(sql, STUDY, session, visit.key().subject()).get(0);
            double atSeconds = found.number("at_s");
            out.printf(
                    Locale.ROOT,
                    LINE,
                    visit.key().site(),
                    visit.key().subject(),
                    visit.tires() ? "tires" : "steady",
                    found.integer("windows"),
                    Double.isNaN(atSeconds) ? "none" : String.format(Locale.ROOT, "%.1f s", atSeconds));
        }
        out.println();
        out.println("Next: myostream query --data " + data + " \"select subject, muscle, kind, at_s from events\"");
    }
}
