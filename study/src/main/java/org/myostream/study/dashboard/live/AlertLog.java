package org.myostream.study.dashboard.live;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.myostream.schemas.SessionKey;
import org.myostream.study.dashboard.access.Viewer;
import org.myostream.study.records.Acknowledgement;
import org.myostream.study.records.Records;

/** The recent alerts of each site, and which alerts have been acknowledged. Thread-safe. */
public final class AlertLog {
    static final Duration STAY = Duration.ofDays(1);
    static final int PER_SITE = 1000;

    private static final int LISTED = 100;

    /** Kept apart, so that a busy site never pushes out another's alerts. */
    private final Map<String, Map<String, Alert>> bySite = new HashMap<>();

    private final Map<String, Alert.Seen> seen = new ConcurrentHashMap<>();
    private final AtomicLong version = new AtomicLong();
    private final Records records;
    private final InstantSource clock;

    public AlertLog(Records records, InstantSource clock) {
        this.records = records;
        this.clock = clock;
        records.acknowledgements().forEach(this::note);
    }

    /** The first of a viewer's alerts, and how many in all wait for somebody. */
    public record Listing(long open, List<Alert> alerts) {}

    /** Returns false for a repeat. */
    synchronized boolean add(Alert alert) {
        Map<String, Alert> site = bySite.computeIfAbsent(alert.site(), name -> new LinkedHashMap<>());
        if (site.putIfAbsent(alert.eventId(), alert) != null) {
            return false;
        }
        if (site.size() > PER_SITE) {
            Alert spare = site.values().stream()
                    .filter(kept -> !current(kept).open())
                    .findFirst()
                    .orElse(site.values().iterator().next());
            site.remove(spare.eventId());
        }
        version.incrementAndGet();
        return true;
    }

    /** The session has caught up: its patient is there now, so what its backlog raised does wait for somebody. */
    synchronized void markLive(SessionKey key) {
        Map<String, Alert> site = bySite.getOrDefault(key.site(), new HashMap<>());
        of(key).forEach(alert -> site.put(alert.eventId(), alert.asLive()));
        version.incrementAndGet();
    }

    /** Changes with every new alert and acknowledgement. */
    public long version() {
        return version.get();
    }

    /** Those that wait for somebody come first, and then the newest. */
    public Listing list(Viewer viewer) {
        Instant oldest = clock.instant().minus(STAY);
        List<Alert> all = matching(viewer::sees, alert -> alert.raisedAt().isAfter(oldest));
        return new Listing(
                all.stream().filter(Alert::open).count(),
                all.stream()
                        .sorted(Comparator.comparing(Alert::open)
                                .thenComparing(Alert::raisedAt)
                                .reversed())
                        .limit(LISTED)
                        .toList());
    }

    public List<Alert> of(SessionKey key) {
        return matching(
                key.site()::equals,
                alert -> alert.subject().equals(key.subject())
                        && alert.session().equals(key.session())
                        && alert.study().equals(key.study()));
    }

    public Optional<Alert> find(Viewer viewer, String eventId) {
        return matching(viewer::sees, alert -> alert.eventId().equals(eventId)).stream()
                .findAny();
    }

    /** The alert with its acknowledgement, if it has one by now. */
    public Alert current(Alert alert) {
        return alert.with(seen.get(alert.eventId()));
    }

    /** On disk when this returns. The first acknowledgement stands. */
    public Alert acknowledge(Alert alert, Viewer viewer) {
        synchronized (records) {
            if (!seen.containsKey(alert.eventId())) {
                Acknowledgement made = new Acknowledgement(
                        alert.study(), alert.site(), alert.subject(), alert.eventId(), clock.instant(), viewer.name());
                records.add(made);
                note(made);
            }
        }
        return current(alert);
    }

    private void note(Acknowledgement made) {
        seen.put(made.eventId(), new Alert.Seen(made.at(), made.by()));
        version.incrementAndGet();
    }

    private synchronized List<Alert> matching(Predicate<String> site, Predicate<Alert> wanted) {
        return bySite.entrySet().stream()
                .filter(entry -> site.test(entry.getKey()))
                .flatMap(entry -> entry.getValue().values().stream())
                .filter(wanted)
                .map(this::current)
                .toList();
    }
}
