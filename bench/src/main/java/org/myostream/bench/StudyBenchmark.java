package org.myostream.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What people do every day, on a store of 5,000 sessions and on one of 50. Both hold the same sessions of one subject. */
final class StudyBenchmark {
    private static final int SITES = 20;
    private static final int CHOSEN = 17;
    private static final String SUBJECT = StudyStore.subject(CHOSEN);
    private static final String SITE = StudyStore.site(CHOSEN);

    private static final int COMMAND_ROUNDS = 5;
    private static final int REQUEST_ROUNDS = 41;

    /** The default profile has a window of 500 ms every 250 ms. */
    private static final int WINDOWS_PER_SESSION = StudyStore.MUSCLES * (4 * StudyStore.SECONDS - 1);

    private final Path scratch;
    private final StudyStore small;
    private final StudyStore large;

    /** Does something on a store, checks the answer, and gives its wall time in seconds. */
    private interface Task {
        double on(StudyStore store) throws Exception;
    }

    private StudyBenchmark(Path scratch) {
        this.scratch = scratch;
        int perSite = StudyStore.SUBJECTS_PER_SITE;
        small = new StudyStore(
                scratch.resolve("small"),
                IntStream.range(0, 5).mapToObj(site -> CHOSEN + site * perSite).toList());
        large = new StudyStore(
                scratch.resolve("large"),
                IntStream.range(0, SITES * perSite).boxed().toList());
    }

    static void run(Path scratch) throws Exception {
        StudyBenchmark benchmark = new StudyBenchmark(scratch);
        benchmark.large.write();
        benchmark.small.write();
        benchmark.commands();
        benchmark.dashboard();
        // Last, since it adds sessions.
        benchmark.analyze();
    }

    private void commands() throws Exception {
        String windows = "select count(*) as n from windows where subject = '" + SUBJECT + "'";
        String expected = "n\n" + StudyStore.VISITS * WINDOWS_PER_SESSION;
        compare("`query` for a subject", COMMAND_ROUNDS, store -> {
            Timed query = myostream(store, "query", windows);
            return checked(query, query.out().equals(expected));
        });
        compare("`query` for a site's subject", COMMAND_ROUNDS, store -> {
            Timed query = myostream(store, "query", windows + " and site = '" + SITE + "'");
            return checked(query, query.out().equals(expected));
        });
        compare("`report` of a subject", COMMAND_ROUNDS, store -> {
            Path page = store.data().resolve("report.html");
            Timed report = myostream(store, "report", "--subject", SUBJECT, "--out", page);
            String text = Files.readString(page);
            return checked(report, hasEveryVisit(text) && !text.contains(StudyStore.subject(CHOSEN + 1)));
        });
        compare("`progress` of a subject", COMMAND_ROUNDS, store -> {
            Timed progress = myostream(store, "progress", "--subject", SUBJECT);
            return checked(progress, hasEveryVisit(progress.out()));
        });
    }

    private void dashboard() throws Exception {
        try (ServedStore ofSmall = serve(small);
                ServedStore ofLarge = serve(large)) {
            compare("The dashboard's history", REQUEST_ROUNDS, store -> {
                ServedStore.Answer history = (store.equals(small) ? ofSmall : ofLarge).get("history");
                JsonNode newest = history.body().path(0);
                boolean right = history.body().size() == 50
                        && newest.path("total").asInt() == store.sessions()
                        && newest.path("subject").asText().equals(store.latestSubject())
                        && newest.path("muscles").asInt() == StudyStore.MUSCLES;
                return checked(history.seconds(), right, history.body());
            });
            String session =
                    "?study=" + StudyStore.STUDY + "&site=" + SITE + "&subject=" + SUBJECT + "&session=visit-3";
            compare("A session in the dashboard", REQUEST_ROUNDS, store -> {
                ServedStore server = store.equals(small) ? ofSmall : ofLarge;
                ServedStore.Answer card = server.get("session" + session);
                ServedStore.Answer timeline = server.get("session/timeline" + session + "&muscle=muscle-0");
                boolean right = card.body().at("/card/muscles").size() == StudyStore.MUSCLES
                        && timeline.body().at("/timeline/windows").size() == WINDOWS_PER_SESSION / StudyStore.MUSCLES;
                return checked(card.seconds() + timeline.seconds(), right, List.of(card.body(), timeline.body()));
            });
        }
    }

    private void analyze() throws Exception {
        Path file = new WorkloadFiles(Workload.tiring(), 1, 120).csv(scratch.resolve("short.csv"));
        Object[] flags = {
            file,
            "--rate",
            Workload.RATE_HZ,
            "--mains",
            Workload.MAINS_HZ,
            "--study",
            StudyStore.STUDY,
            "--site",
            SITE,
            "--subject",
            SUBJECT
        };
        AtomicInteger added = new AtomicInteger();
        compare("`analyze` of a two-minute file", COMMAND_ROUNDS, store -> {
            Timed analyze = myostream(store, "analyze", joined(flags, "--session", "new-" + added.incrementAndGet()));
            return checked(analyze, analyze.out().contains("479 windows"));
        });
        Timed again = myostream(large, "analyze", joined(flags, "--session", "new-2"));
        checked(again, again.out().contains("already stored"));
    }

    /** The first run on each store is told apart, since it reads the files that the index does not know yet. */
    private void compare(String measure, int rounds, Task task) throws Exception {
        task.on(small);
        double first = task.on(large);
        Paired paired = new Paired();
        Paired.Trial<Double> onSmall = paired.add(() -> task.on(small));
        Paired.Trial<Double> onLarge = paired.add(() -> task.on(large));
        paired.run(rounds);
        double[] smallSeconds = onSmall.each(seconds -> seconds);
        double[] largeSeconds = onLarge.each(seconds -> seconds);
        Report.row(
                measure + ", 5,000 sessions against 50",
                "%.2f times as long: %.0f against %.0f ms. The first took %.1f s",
                Paired.ratio(largeSeconds, smallSeconds),
                1000 * Paired.median(largeSeconds),
                1000 * Paired.median(smallSeconds),
                first);
    }

    private Timed myostream(StudyStore store, String name, Object... arguments)
            throws IOException, InterruptedException {
        return Release.CURRENT.runUnder(ownCache(), joined(new Object[] {name, "--data", store.data()}, arguments));
    }

    private ServedStore serve(StudyStore store) throws IOException, InterruptedException {
        return new ServedStore(Release.CURRENT.command(ownCache(), "serve", "--data", store.data()));
    }

    /** It starts empty. */
    private List<String> ownCache() {
        return List.of("MYOSTREAM_CACHE=" + scratch.resolve("cache"));
    }

    private static Object[] joined(Object[] first, Object... more) {
        return Stream.concat(Stream.of(first), Stream.of(more)).toArray();
    }

    private static boolean hasEveryVisit(String text) {
        return IntStream.range(0, StudyStore.VISITS).allMatch(visit -> text.contains("visit-" + visit));
    }

    private static double checked(Timed command, boolean right) throws IOException {
        return checked(command.wallSeconds(), right, command.out());
    }

    private static double checked(double seconds, boolean right, Object answer) throws IOException {
        if (!right) {
            throw new IOException("A quick answer counts only if it is right, and this is not: " + answer);
        }
        return seconds;
    }
}
