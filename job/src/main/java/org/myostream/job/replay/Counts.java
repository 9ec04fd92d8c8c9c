package org.myostream.job.replay;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a replay's tasks have counted, by the name of the accumulator. */
record Counts(Map<String, Object> accumulators) {
    static final String PROGRESS = "progress";
    static final String BLOCKS = "blocks";
    static final String SAMPLES = "samples";
    static final String REASONS = "reasons";
    /** Followed by a table's name. */
    static final String ROWS = "rows ";
    /** Followed by a reject code. */
    static final String UNUSABLE = "unusable ";

    long of(String name) {
        return (Long) accumulators.getOrDefault(name, 0L);
    }

    /** The counts whose names start so, by the rest of the name. */
    SortedMap<String, Long> under(String prefix) {
        SortedMap<String, Long> counts = new TreeMap<>();
        accumulators.keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .forEach(name -> counts.put(name.substring(prefix.length()), of(name)));
        return counts;
    }

    long total(String prefix) {
        return under(prefix).values().stream().mapToLong(Long::longValue).sum();
    }

    /** Examples of why records were unusable, fit for a terminal. */
    List<String> reasons() {
        return ((List<?>) accumulators.getOrDefault(REASONS, List.of()))
                .stream()
                        .map(reason -> reason.toString().replaceAll("\\p{Cc}", " "))
                        .sorted()
                        .distinct()
                        .toList();
    }
}
