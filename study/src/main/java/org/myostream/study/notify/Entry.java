package org.myostream.study.notify;

import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** An alert, when it was first read, and its delivery to each receiver that its routes named then. */
record Entry(Alert alert, Instant readAt, Map<String, Delivery> deliveries) {
    boolean has(Delivery.State state) {
        return deliveries.values().stream().anyMatch(delivery -> delivery.state() == state);
    }

    /** With each delivery replaced by what {@code change} makes of its receiver's name and itself. */
    Entry revised(BiFunction<String, Delivery, Delivery> change) {
        Map<String, Delivery> revised = new TreeMap<>(deliveries);
        revised.replaceAll(change);
        return new Entry(alert, readAt, revised);
    }
}
