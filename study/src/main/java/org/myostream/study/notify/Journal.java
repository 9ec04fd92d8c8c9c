package org.myostream.study.notify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;
import org.myostream.study.notify.Delivery.State;
import org.myostream.study.records.SubjectKey;

/** What a data folder's notifier has read, sent and failed to send. Usable from any process, also while it runs. */
public final class Journal {
    static final int LIMIT = 10_000;

    private final Path dataFolder;
    private final JournalFile file;

    private Journal(Path dataFolder) {
        this.dataFolder = dataFolder;
        this.file = new JournalFile(path(dataFolder), LIMIT);
    }

    public static Journal in(Path dataFolder) {
        return new Journal(dataFolder);
    }

    static Path path(Path dataFolder) {
        return dataFolder.resolve("notify").resolve("journal");
    }

    /** The rows of the {@code deliveries} view. */
    public List<? extends Record> deliveries() {
        return file.read(ledger -> {
            List<DeliveryRow> rows = new ArrayList<>();
            for (Entry entry : ledger.entries()) {
                entry.deliveries().forEach((receiver, delivery) -> rows.add(DeliveryRow.of(entry, receiver, delivery)));
                if (entry.deliveries().isEmpty()) {
                    rows.add(DeliveryRow.of(entry, null, null));
                }
            }
            return rows;
        });
    }

    /** How many undelivered alerts the journal has ever dropped for want of room. */
    public long overflowed() {
        return file.overflowed();
    }

    /** Queues every failed delivery again, and returns how many alerts that concerns. */
    public int retryFailed() {
        return queueAgain(Ledger::entries, state -> state == State.FAILED);
    }

    /** Queues these events, however old, for the receivers that did not get them. Returns how many needed it. */
    public int retry(List<String> eventIds) {
        return queueAgain(
                ledger -> eventIds.stream()
                        .distinct()
                        .map(id -> known(ledger, id))
                        .toList(),
                state -> state != State.DELIVERED);
    }

    /** Erases the matching subjects' entries, sent or not, and returns how many. */
    public int forget(Predicate<SubjectKey> who) {
        return file.erase(entry -> who.test(new SubjectKey(
                entry.alert().study(), entry.alert().site(), entry.alert().subject())));
    }

    private int queueAgain(Function<Ledger, Collection<Entry>> entries, Predicate<State> states) {
        if (!Files.exists(path(dataFolder))) {
            throw new BadInputException(dataFolder + " has no journal. Give --data the folder that the notifier uses.");
        }
        Delivery queued = Delivery.queued(Instant.now());
        Change change = file.write(ledger -> Change.of(Ledger.revise(
                entries.apply(ledger), (receiver, delivery) -> states.test(delivery.state()) ? queued : delivery)));
        return change.entries().size();
    }

    private static Entry known(Ledger ledger, String eventId) {
        Entry entry = ledger.entry(eventId);
        if (entry == null) {
            throw new BadInputException(
                    "The journal has no event " + eventId + ". Take an event_id from 'myostream notify list'.");
        }
        return entry;
    }

    record DeliveryRow(
            String study,
            String site,
            String subject,
            String session,
            String muscle,
            String eventId,
            String kind,
            String severity,
            Instant happenedAt,
            Instant readAt,
            double ageS,
            @Nullable String receiver,
            String state,
            Instant since,
            int attempts,
            @Nullable String reason) {

        static DeliveryRow of(Entry entry, @Nullable String receiver, @Nullable Delivery delivery) {
            Alert alert = entry.alert();
            return new DeliveryRow(
                    alert.study(),
                    alert.site(),
                    alert.subject(),
                    alert.session(),
                    alert.muscle(),
                    alert.eventId(),
                    alert.kind(),
                    alert.severity(),
                    alert.time(),
                    entry.readAt(),
                    Duration.between(alert.time(), entry.readAt()).toMillis() / 1000.0,
                    receiver,
                    delivery == null ? "unrouted" : delivery.state().name().toLowerCase(Locale.ROOT),
                    delivery == null ? entry.readAt() : delivery.since(),
                    delivery == null ? 0 : delivery.attempts(),
                    delivery == null ? "No route matches it." : delivery.reason());
        }
    }
}
