package org.myostream.study.dashboard.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.Topics;
import org.myostream.schemas.Wire;
import org.myostream.study.feed.FeedListener;
import org.myostream.study.feed.ResultFeed;

/** Fills the board from the result topics, starting far enough back to rebuild it after a restart. */
public final class Feeds implements AutoCloseable {
    private static final long MOST_BACKLOG = 100_000;

    private final List<ResultFeed<?>> feeds = new ArrayList<>();
    private final Map<String, Link> links = new ConcurrentHashMap<>();
    private final Properties client;
    private final Board board;
    private final Consumer<String> warn;

    /** Whether results are arriving. Of several topics, the last that applies to any counts. */
    public enum Link {
        FOLLOWING,
        CONNECTING,
        INTERRUPTED
    }

    public Feeds(Properties client, Board board, Consumer<String> warn) {
        this.client = client;
        this.board = board;
        this.warn = warn;
        follow(Topics.EVENTS, Wire.EVENTS, AlertLog.STAY);
        follow(Topics.SESSIONS, Wire.SESSIONS, Board.LOST_STAY);
        follow(Topics.WINDOWS, Wire.WINDOWS, Board.FINISHED_STAY);
        follow(Topics.CONTRACTIONS, Wire.CONTRACTIONS, Board.FINISHED_STAY);
        follow(Topics.GAPS, Wire.GAPS, Board.FINISHED_STAY);
    }

    public Link link() {
        return links.values().stream().max(Comparator.naturalOrder()).orElseThrow();
    }

    /** Starts to read one muscle's raw samples. The caller closes it. */
    public SampleTail tail(SessionKey key, String muscle) {
        return new SampleTail(client, key, muscle);
    }

    @Override
    public void close() {
        feeds.parallelStream().forEach(ResultFeed::close);
    }

    private <T extends SpecificRecord> void follow(String topic, Wire<T> wire, Duration backlog) {
        links.put(topic, Link.CONNECTING);
        FeedListener<T> listener = new FeedListener<>() {
            private boolean skippedBefore;

            @Override
            public void row(T row, long writtenMs) {
                board.accept(row, writtenMs);
            }

            @Override
            public void skipped(String reason) {
                if (!skippedBefore) {
                    warn.accept(reason + " Later such records are passed over in silence.");
                }
                skippedBefore = true;
            }

            @Override
            public void following() {
                links.put(topic, Link.FOLLOWING);
            }

            @Override
            public void interrupted(String reason) {
                synchronized (links) {
                    if (link() != Link.INTERRUPTED) {
                        warn.accept(reason);
                    }
                    links.put(topic, Link.INTERRUPTED);
                }
            }
        };
        feeds.add(new ResultFeed<>(client, topic, wire, listener).startWithin(backlog, MOST_BACKLOG));
    }
}
