package org.myostream.study.feed;

import java.util.Map;

/**
 * How far a topic has been read: the next offset of each partition. The topic's id tells it from a later topic of the
 * same name, whose offsets start again at 0.
 */
public record Position(String topicId, Map<Integer, Long> offsets) {
    /** Before the oldest record of any topic. */
    public static final Position START = new Position("", Map.of());

    public Position {
        offsets = Map.copyOf(offsets);
    }
}
