package org.myostream.study.notify;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.myostream.study.notify.Delivery.State;
import org.myostream.study.notify.Outcome.Kind;

/** Carries one receiver's pending alerts to it, oldest first, one at a time. */
final class Courier {
    private static final Duration LONGEST_OUTAGE_PAUSE = Duration.ofSeconds(30);
    private static final Duration LONGEST_ALERT_PAUSE = Duration.ofMinutes(5);

    private final String name;
    private final Receiver receiver;
    private final JournalFile journal;
    private final InstantSource clock;
    private final Consumer<String> log;
    private final AtomicBoolean news = new AtomicBoolean();

    private Instant pausedUntil = Instant.EPOCH;
    private Instant resendAt = Instant.EPOCH;
    private int failuresRunning;
    private String lastComplaint = "";

    /** An outcome that the journal has yet to take. While the disk is full, it stops the alert being sent again. */
    private @Nullable Function<Ledger, Change> unrecorded;

    Courier(String name, Receiver receiver, JournalFile journal, InstantSource clock, Consumer<String> log) {
        this.name = name;
        this.receiver = receiver;
        this.journal = journal;
        this.clock = clock;
        this.log = log;
    }

    /** A new alert is worth a try at once: the receiver may have come back since the pause began. Any thread. */
    void expectNews() {
        news.set(true);
    }

    /** Makes at most one attempt. Returns whether it did. */
    boolean step() {
        record();
        Instant now = clock.instant();
        if (journal.read(ledger -> ledger.heldUntil(name)).isAfter(now)) {
            return false;
        }
        if (receiver instanceof Alertmanager alertmanager && !resendAt.isAfter(now)) {
            resend(alertmanager, now);
            return true;
        }
        if (news.getAndSet(false)) {
            pausedUntil = now;
        }
        Optional<Entry> next = pausedUntil.isAfter(now) ? Optional.empty() : journal.read(ledger -> due(ledger, now));
        next.ifPresent(entry -> attempt(entry, now));
        return next.isPresent();
    }

    private Optional<Entry> due(Ledger ledger, Instant now) {
        return ledger.pending().stream()
                .filter(entry -> {
                    Delivery delivery = entry.deliveries().get(name);
                    return delivery != null && delivery.dueAt(now);
                })
                .findFirst();
    }

    private void attempt(Entry entry, Instant start) {
        Outcome outcome = send(entry, start);
        Instant now = clock.instant();
        failuresRunning = outcome.kind() == Kind.UNAVAILABLE ? failuresRunning + 1 : 0;
        if (failuresRunning > 0) {
            pausedUntil = now.plus(backoff(failuresRunning, LONGEST_OUTAGE_PAUSE));
        }
        switch (outcome.kind()) {
            case ACCEPTED ->
                log.accept(name + " has " + entry.alert().kind() + " "
                        + entry.alert().token() + ".");
            case REFUSED ->
                log.accept(name + " refused " + entry.alert().token() + ", which is kept. " + outcome.reason());
            case UNAVAILABLE, DEFERRED -> complain(outcome);
        }
        lastComplaint = outcome.reason();
        unrecorded = ledger -> {
            // Meanwhile it may have been forgotten, or given up.
            Entry current = ledger.entry(entry.alert().eventId());
            List<Entry> revised = Ledger.revise(
                    current == null ? List.of() : List.of(current),
                    (to, delivery) -> to.equals(name) ? after(delivery.attempted(), outcome, now) : delivery);
            return new Change(revised, null, holds(outcome));
        };
        record();
    }

    /** A fault in a library must hold up only the alert that sets it off. */
    private Outcome send(Entry entry, Instant now) {
        try {
            return receiver.send(entry, now);
        } catch (RuntimeException e) {
            return new Outcome(Kind.DEFERRED, "Unexpected " + e.getClass().getName() + ".");
        }
    }

    private static Delivery after(Delivery delivery, Outcome outcome, Instant now) {
        return switch (outcome.kind()) {
            case ACCEPTED -> delivery.becomes(State.DELIVERED, now, null);
            case REFUSED -> delivery.becomes(State.FAILED, now, outcome.reason());
            case UNAVAILABLE -> delivery.postponed(null, outcome.reason());
            case DEFERRED ->
                delivery.postponed(now.plus(backoff(delivery.attempts(), LONGEST_ALERT_PAUSE)), outcome.reason());
        };
    }

    private void resend(Alertmanager alertmanager, Instant now) {
        List<Alertmanager.Firing> firing = journal.read(ledger -> alertmanager.firing(ledger.entries(), name, now));
        Outcome outcome = alertmanager.post(firing, now);
        resendAt = clock.instant().plus(alertmanager.resendEvery());
        if (outcome.kind() != Kind.ACCEPTED) {
            complain(outcome);
            unrecorded = ledger -> new Change(
                    Ledger.revise(
                            ledger.entries(),
                            (to, delivery) -> to.equals(name) && alertmanager.mayBeUntold(delivery, now)
                                    ? delivery.becomes(State.PENDING, now, outcome.reason())
                                    : delivery),
                    null,
                    holds(outcome));
        }
        lastComplaint = firing.isEmpty() ? lastComplaint : outcome.reason();
        record();
    }

    private void record() {
        if (unrecorded != null) {
            journal.write(unrecorded);
            unrecorded = null;
        }
    }

    private Map<String, Instant> holds(Outcome outcome) {
        return outcome.retryAfter() == null ? Map.of() : Map.of(name, outcome.retryAfter());
    }

    private void complain(Outcome outcome) {
        if (!outcome.reason().equals(lastComplaint)) {
            log.accept(name + " is not taking alerts, and will be tried again. " + outcome.reason());
        }
    }

    /** 1 s, doubling, less up to a quarter at random so that couriers do not all return together. */
    private static Duration backoff(int failures, Duration longest) {
        long millis = Math.min(longest.toMillis(), 1000L << Math.min(failures - 1, 20));
        return Duration.ofMillis(millis - ThreadLocalRandom.current().nextLong(millis / 4));
    }
}
