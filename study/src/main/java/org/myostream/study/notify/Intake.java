package org.myostream.study.notify;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.myostream.schemas.EventRow;
import org.myostream.study.feed.Position;
import org.myostream.study.notify.Delivery.State;

/** Decides which events enter the receivers' queues, and when one has waited too long. */
record Intake(Routes routes, JournalFile journal, InstantSource clock, Consumer<String> log) {
    /** Records the events and the position in one write, so that a crash keeps both or neither. Returns the new ones. */
    List<Entry> admit(List<EventRow> events, Position after) {
        Instant now = clock.instant();
        List<Entry> admitted = journal.write(ledger -> {
                    Map<String, Entry> fresh = new LinkedHashMap<>();
                    for (EventRow event : events) {
                        Entry entry = entry(event, now);
                        if (ledger.entry(entry.alert().eventId()) == null) {
                            fresh.putIfAbsent(entry.alert().eventId(), entry);
                        }
                    }
                    return new Change(List.copyOf(fresh.values()), after, Map.of());
                })
                .entries();
        admitted.stream()
                .filter(entry -> entry.has(State.TOO_OLD))
                .collect(Collectors.groupingBy(entry -> entry.alert().site(), TreeMap::new, Collectors.toList()))
                .forEach((site, old) -> log.accept("Paged nobody for " + old.size() + " old event(s) of site "
                        + Wording.oneLine(site) + ", the last "
                        + Wording.span(
                                Duration.between(old.get(old.size() - 1).alert().time(), now))
                        + " old. If that site is recording now, its clock is wrong."));
        return admitted;
    }

    /** Marks as failed what has waited too long, and what waits for a receiver that is no longer in the routes. */
    void giveUp() {
        Instant now = clock.instant();
        if (journal.read(ledger -> overdue(ledger, now)).isEmpty()) {
            return;
        }
        int count = journal.write(ledger -> Change.of(overdue(ledger, now)))
                .entries()
                .size();
        log.accept("Gave up on " + count + " alert(s). See 'myostream notify list', then 'myostream notify retry'.");
    }

    private Entry entry(EventRow event, Instant now) {
        Alert alert = Alert.of(event);
        Duration age = Duration.between(alert.time(), now);
        Delivery delivery = Delivery.queued(now);
        if (age.compareTo(routes.maxAge()) > 0) {
            delivery = delivery.becomes(
                    State.TOO_OLD,
                    now,
                    Wording.span(age) + " old when first read; max_age is " + Wording.span(routes.maxAge())
                            + ". A late upload, a stopped notifier, or a wrong clock at the site.");
        }
        Map<String, Delivery> deliveries = new TreeMap<>();
        for (String receiver : routes.receiversOf(event)) {
            deliveries.put(receiver, delivery);
        }
        return new Entry(alert, now, deliveries);
    }

    private List<Entry> overdue(Ledger ledger, Instant now) {
        return Ledger.revise(ledger.pending(), (receiver, delivery) -> {
            if (delivery.state() != State.PENDING) {
                return delivery;
            }
            if (!routes.receivers().containsKey(receiver)) {
                return delivery.becomes(State.FAILED, now, "The routes file no longer has this receiver.");
            }
            if (delivery.since().plus(routes.giveUpAfter()).isBefore(now)) {
                String last = Objects.requireNonNullElse(delivery.reason(), "Its turn never came.");
                return delivery.becomes(
                        State.FAILED, now, "Not delivered within " + Wording.span(routes.giveUpAfter()) + ". " + last);
            }
            return delivery;
        });
    }
}
