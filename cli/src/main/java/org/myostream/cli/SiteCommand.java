package org.myostream.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.myostream.job.live.JobOptions;
import org.myostream.producers.accounts.Account;
import org.myostream.producers.accounts.Accounts;
import org.myostream.producers.accounts.ClientFile;
import org.myostream.producers.kafka.Administration;
import org.myostream.producers.kafka.KafkaSettings;
import org.myostream.schemas.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(
        name = "site",
        description = "Adds, lists and removes clinics on a secured Kafka.",
        footer = "%nExample: myostream site add north --kafka-config admin.properties --out north.properties")
final class SiteCommand {
    /** Less would not outlast an upgrade of the job. */
    private static final Duration LEAST_RETENTION = Duration.ofHours(1);

    @Spec
    private CommandSpec spec;

    @Option(names = "--bootstrap", scope = ScopeType.INHERIT, paramLabel = "HOST:PORT", description = "The broker.")
    private @Nullable String bootstrap;

    @Option(
            names = "--kafka-config",
            scope = ScopeType.INHERIT,
            paramLabel = "FILE",
            description = "An administrator's Kafka client properties.")
    private @Nullable Path kafkaConfig;

    @Command(name = "add", description = "Creates a site's topic, login and permission, and writes its client file.")
    void add(
            @Mixin Who who,
            @Mixin Handover handover,
            @Option(
                            names = "--retention",
                            paramLabel = "TIME",
                            converter = JobOptions.TimeSpan.class,
                            description = "How long Kafka keeps samples, and so the job may be down. Default: 7d.")
                    @Nullable
                    Duration retention)
            throws IOException {
        Account account = who.account();
        if (retention != null && (who.service != null || retention.compareTo(LEAST_RETENTION) < 0)) {
            throw new BadInputException("--retention is for a site, and must be 1h or more, such as 14d.");
        }
        KafkaSettings settings = KafkaSettings.read(bootstrap, kafkaConfig);
        try (Administration kafka = new Administration(settings)) {
            ClientFile file = handover.file(settings);
            if (account instanceof Account.Site site) {
                Duration kept = new Accounts(kafka).add(site, retention, file);
                out().println("The topic " + site.topic() + " keeps samples for "
                        + (kept.isNegative() ? "good." : days(kept) + " day(s)."));
            } else if (account instanceof Account.Service service) {
                new Accounts(kafka).add(service, file);
            }
        }
        out().println("Added " + account.user() + ". Its password is only in " + handover.out
                + ": hand that over privately, to be given as --kafka-config.");
    }

    @Command(name = "list", description = "Prints the sites as CSV.")
    void list() throws IOException {
        try (Administration kafka = new Administration(KafkaSettings.read(bootstrap, kafkaConfig))) {
            List<Accounts.Listed> sites = new Accounts(kafka).sites();
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out());
            csv.writeRecord("site", "active", "topic", "user", "retention_days");
            for (Accounts.Listed one : sites) {
                Account.Site site = one.site();
                String days = one.retention().isNegative() ? "" : days(one.retention());
                csv.writeRecord(site.name(), String.valueOf(one.active()), site.topic(), site.user(), days);
            }
            csv.flush();
        }
    }

    @Command(name = "rotate", description = "Replaces a password, and writes a new client file.")
    void rotate(@Mixin Who who, @Mixin Handover handover) throws IOException {
        Account account = who.account();
        KafkaSettings settings = KafkaSettings.read(bootstrap, kafkaConfig);
        try (Administration kafka = new Administration(settings)) {
            new Accounts(kafka).rotate(account, handover.file(settings));
        }
        out().println("The new password of " + account.user() + " is in " + handover.out
                + ". The old one opens no new connection.");
    }

    @Command(name = "remove", description = "Withdraws a login and its permissions. Samples and results stay.")
    void remove(@Mixin Who who) throws IOException {
        Account account = who.account();
        try (Administration kafka = new Administration(KafkaSettings.read(bootstrap, kafkaConfig))) {
            new Accounts(kafka).remove(account);
        }
        out().println("Removed " + account.user() + ".");
        if (account instanceof Account.Site site) {
            out().println("Leave the topic " + site.topic() + " in place: the job still follows it, and it empties as"
                    + " its retention runs out.");
        }
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    private static String days(Duration time) {
        return BigDecimal.valueOf(time.toMillis())
                .divide(BigDecimal.valueOf(Duration.ofDays(1).toMillis()), new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    static final class Who {
        @Parameters(arity = "0..1", paramLabel = "SITE", description = "The site's name, as its clinic gives --site.")
        private @Nullable String site;

        @Option(
                names = "--service",
                paramLabel = "NAME",
                description = "Instead of a site: job, notifier or dashboard.")
        private Account.@Nullable Service service;

        Account account() {
            if (site != null && service == null) {
                return new Account.Site(site);
            }
            if (site == null && service != null) {
                return service;
            }
            throw new BadInputException("Name either a site, or a service with --service.");
        }
    }

    static final class Handover {
        @Option(names = "--out", required = true, paramLabel = "FILE", description = "The client file to create.")
        private Path out;

        @Option(
                names = "--client-bootstrap",
                paramLabel = "HOST:PORT",
                description = "The SASL_SSL listener that the account connects to. Default: the one that you use.")
        private @Nullable String bootstrap;

        ClientFile file(KafkaSettings administrator) throws IOException {
            return new ClientFile(out, administrator, bootstrap);
        }
    }
}
