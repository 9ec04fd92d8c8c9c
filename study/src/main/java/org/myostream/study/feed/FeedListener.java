package org.myostream.study.feed;

import java.util.List;

/** Hears from a {@link ResultFeed}, always on the feed's one thread. */
public interface FeedListener<T> {
    /** Rows in the order of each partition, and the position after them. If this throws, they come again. */
    default void rows(List<T> rows, Position after) {}

    /** The same rows one by one, each with its record's timestamp, for a listener that keeps no position. */
    default void row(T row, long writtenMs) {}

    /** The feed has found its topic and its place in it: at first, and again after each interruption. */
    default void following() {}

    /** The feed cannot read, and keeps trying. Not repeated while the reason stays the same. */
    default void interrupted(String reason) {}

    /** Records were passed over, because they cannot be decoded or Kafka no longer has them. */
    default void skipped(String reason) {}
}
