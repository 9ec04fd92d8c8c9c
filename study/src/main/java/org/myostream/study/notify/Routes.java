package org.myostream.study.notify;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.myostream.schemas.EventKind;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.Severity;

/** Who is told of what: the content of a routes file, checked, with its secrets read. */
public final class Routes {
    private static final List<String> KINDS = known(EventKind.values());
    private static final List<String> SEVERITIES = known(Severity.values());

    private final Duration maxAge;
    private final Duration giveUpAfter;
    private final Map<String, Receiver> receivers = new LinkedHashMap<>();
    private final List<Route> routes = new ArrayList<>();

    private Routes(Section file) {
        maxAge = file.duration("max_age", Duration.ofMinutes(15));
        giveUpAfter = file.duration("give_up_after", Duration.ofHours(24));
        Section named = file.section("receivers");
        Map<String, List<String>> members = new LinkedHashMap<>();
        for (String name : named.keys()) {
            if (!name.matches("[\\p{L}\\p{N}_.-]{1,64}")) {
                throw named.fault(name, "will not do as a name. Use letters, digits, '.', '-' and '_'.");
            }
            Map<String, Receiver> group = receivers(name, named.section(name));
            receivers.putAll(group);
            members.put(name, List.copyOf(group.keySet()));
        }
        file.sections("routes").forEach(route -> routes.add(route(route, members)));
        file.refuseUnknownKeys();
    }

    /** Throws {@link org.myostream.schemas.BadInputException}, naming the line, if anything is amiss. */
    public static Routes read(Path file) {
        return read(file, System.getenv());
    }

    static Routes read(Path file, Map<String, String> environment) {
        return new Routes(Section.read(file, environment));
    }

    /** Sends each receiver a test alert and reports a line on each. Returns whether all took it. */
    public boolean test(Consumer<String> report) {
        boolean allAccepted = true;
        for (Map.Entry<String, Receiver> receiver : receivers.entrySet()) {
            Instant now = Instant.now();
            Outcome outcome = receiver.getValue().send(new Entry(Alert.trial(now), now, Map.of()), now);
            boolean accepted = outcome.kind() == Outcome.Kind.ACCEPTED;
            report.accept(receiver.getKey() + ": " + (accepted ? "delivered" : "FAILED. " + outcome.reason()));
            allAccepted &= accepted;
        }
        return allAccepted;
    }

    Duration maxAge() {
        return maxAge;
    }

    Duration giveUpAfter() {
        return giveUpAfter;
    }

    Map<String, Receiver> receivers() {
        return receivers;
    }

    /** The receivers of every route that matches, each once. */
    List<String> receiversOf(EventRow event) {
        return routes.stream()
                .filter(route -> route.matches(event))
                .flatMap(route -> route.to().stream())
                .distinct()
                .toList();
    }

    private static Map<String, Receiver> receivers(String name, Section settings) {
        Map<String, Receiver> group = new LinkedHashMap<>();
        switch (settings.choice("type", List.of("webhook", "alertmanager", "email"))) {
            case "webhook" -> group.put(name, new Webhook(settings));
            case "alertmanager" -> group.put(name, new Alertmanager(settings));
            default -> Mailbox.all(settings).forEach((address, mailbox) -> group.put(name + ":" + address, mailbox));
        }
        settings.refuseUnknownKeys();
        return group;
    }

    private static Route route(Section settings, Map<String, List<String>> members) {
        Route route = new Route(
                settings.choices("to", List.copyOf(members.keySet())).stream()
                        .flatMap(name -> Objects.requireNonNull(members.get(name)).stream())
                        .toList(),
                settings.has("study") ? settings.texts("study") : List.of(),
                settings.has("site") ? settings.texts("site") : List.of(),
                settings.has("kind") ? settings.choices("kind", KINDS) : List.of(),
                settings.has("min_severity")
                        ? Severity.valueOf(settings.choice("min_severity", SEVERITIES))
                        : Severity.info);
        if (route.studies().contains("*") || route.sites().contains("*")) {
            throw settings.fault(
                    route.sites().contains("*") ? "site" : "study", "takes no '*'. Leave it out to match all.");
        }
        settings.refuseUnknownKeys();
        return route;
    }

    private static List<String> known(Enum<?>[] values) {
        return Stream.of(values)
                .map(Enum::name)
                .filter(name -> !name.equals("unknown"))
                .toList();
    }

    /** An empty list matches anything. A severity from a later release sorts last, and so is never held back. */
    private record Route(
            List<String> to, List<String> studies, List<String> sites, List<String> kinds, Severity least) {
        boolean matches(EventRow event) {
            return (studies.isEmpty() || studies.contains(event.getStudy()))
                    && (sites.isEmpty() || sites.contains(event.getSite()))
                    && (kinds.isEmpty() || kinds.contains(event.getKind().name()))
                    && event.getSeverity().compareTo(least) >= 0;
        }
    }
}
