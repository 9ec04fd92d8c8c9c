package org.myostream.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.kafka.KafkaSettings;
import org.myostream.study.notify.Journal;
import org.myostream.study.notify.Notifier;
import org.myostream.study.notify.Routes;
import org.myostream.study.sql.CsvOutput;
import org.myostream.study.sql.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(
        name = "notify",
        description = "Delivers alerts to webhooks, Alertmanager and e-mail, until stopped.",
        footer = "%nExample: myostream notify --routes routes.yaml --data pilot --bootstrap localhost:9092")
final class NotifyCommand implements Callable<Integer> {
    private static final String LIST =
            "SELECT event_id, happened_at, study, site, subject, muscle, kind, severity, receiver, state, attempts,"
                    + " reason FROM deliveries";

    @Spec
    private CommandSpec spec;

    @Option(names = "--routes", scope = ScopeType.INHERIT, paramLabel = "FILE", description = "Who is told of what.")
    private @Nullable Path routes;

    @Option(names = "--data", scope = ScopeType.INHERIT, paramLabel = "DIR", description = "Holds the journal.")
    private @Nullable Path data;

    @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "The Kafka broker.")
    private @Nullable String bootstrap;

    @Option(names = "--kafka-config", paramLabel = "FILE", description = "Kafka client properties, for TLS and SASL.")
    private @Nullable Path kafkaConfig;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Notifier notifier = Notifier.start(
                Routes.read(required(routes, "--routes=FILE")),
                required(data, "--data=DIR"),
                KafkaSettings.read(bootstrap, kafkaConfig).properties(),
                spec.commandLine().getErr()::println);
        try (notifier) {
            StopRequest stop = new StopRequest();
            boolean asked = false;
            while (!asked) {
                asked = stop.within(Duration.ofDays(1));
            }
        }
        return 0;
    }

    @Command(name = "test", description = "Sends each receiver in --routes a test alert. Needs no Kafka.")
    int test() {
        return Routes.read(required(routes, "--routes=FILE"))
                        .test(spec.commandLine().getOut()::println)
                ? 0
                : 1;
    }

    @Command(name = "list", description = "Prints as CSV the alerts that are pending, failed or too old to send.")
    void list(@Option(names = "--all", description = "Also the delivered and the unrouted.") boolean all) {
        Path folder = required(data, "--data=DIR");
        try (Database database = Database.open(folder)) {
            database.stream(
                    all ? LIST : LIST + " WHERE state NOT IN ('delivered', 'unrouted')",
                    CsvOutput.forTerminal(spec.commandLine().getOut()));
        }
        long dropped = Journal.in(folder).overflowed();
        if (dropped > 0) {
            PrintWriter err = spec.commandLine().getErr();
            err.println(dropped + " older undelivered alerts did not fit in the journal. The events table has them.");
        }
    }

    @Command(name = "retry", description = "Queues the failed alerts again, or the named ones even if too old.")
    void retry(@Parameters(paramLabel = "EVENT_ID", arity = "0..*") @Nullable List<String> eventIds) {
        Journal journal = Journal.in(required(data, "--data=DIR"));
        int count = eventIds == null || eventIds.isEmpty() ? journal.retryFailed() : journal.retry(eventIds);
        spec.commandLine().getOut().println("Queued " + count + " alert(s) for the notifier.");
    }

    /** Picocli would demand a required option of the subcommands too. */
    private Path required(@Nullable Path value, String option) {
        if (value == null) {
            throw new ParameterException(spec.commandLine(), "Missing required option: '" + option + "'");
        }
        return value;
    }
}
