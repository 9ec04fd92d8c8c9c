package org.myostream.study.notify;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.myostream.study.feed.Position;

/**
 * One line of the journal, which takes effect whole or not at all.
 *
 * @param entries new ones, and ones that replace the entry of the same event
 * @param position how far the topic has now been read
 * @param holds until when receivers have asked to be left alone
 */
record Change(List<Entry> entries, @Nullable Position position, Map<String, Instant> holds) {
    static Change of(List<Entry> entries) {
        return new Change(entries, null, Map.of());
    }

    boolean changesNothing() {
        return entries.isEmpty() && position == null && holds.isEmpty();
    }
}
