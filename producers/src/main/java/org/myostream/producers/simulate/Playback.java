package org.myostream.producers.simulate;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.myostream.producers.BlockSink;
import org.myostream.producers.ChannelWriter;

/** Plays subjects side by side, one block's time after another. Only sessions under way take memory. */
record Playback(Instant start, Duration blockLength, BlockSink sink) {

    void play(List<List<SimulatedSession>> subjects, double speed) throws IOException {
        List<Subject> playing = new ArrayList<>();
        for (List<SimulatedSession> sessions : subjects) {
            playing.add(new Subject(sessions.iterator()));
        }
        long beganNanos = System.nanoTime();
        for (long step = 1; !playing.isEmpty(); step++) {
            Duration elapsed = blockLength.multipliedBy(step);
            sleepUntil(beganNanos + (long) (elapsed.toNanos() / speed));
            for (Subject subject : playing) {
                subject.advanceTo(elapsed);
            }
            playing.removeIf(subject -> subject.done);
        }
    }

    private static void sleepUntil(long nanos) throws InterruptedIOException {
        while (!Thread.currentThread().isInterrupted()) {
            long leftNanos = nanos - System.nanoTime();
            if (leftNanos <= 0) {
                return;
            }
            LockSupport.parkNanos(leftNanos);
        }
        throw new InterruptedIOException("The simulation was stopped.");
    }

    private record Feed(DoubleSupplier signal, ChannelWriter writer) {}

    private final class Subject {
        private final Iterator<SimulatedSession> coming;
        private SimulatedSession session;
        private List<Feed> feeds;
        private Duration began = Duration.ZERO;
        private boolean done;

        Subject(Iterator<SimulatedSession> coming) {
            this.coming = coming;
            session = coming.next();
            feeds = open(session, began);
        }

        void advanceTo(Duration elapsed) throws IOException {
            long due = Math.round(elapsed.minus(began).toMillis() * session.rateHz() / 1000);
            long end = Math.min(due, session.sampleCount());
            for (Feed feed : feeds) {
                for (long i = feed.writer().position(); i < end; i++) {
                    feed.writer().write((float) feed.signal().getAsDouble());
                }
            }
            if (end < session.sampleCount()) {
                return;
            }
            for (Feed feed : feeds) {
                feed.writer().finish();
            }
            done = !coming.hasNext();
            if (!done) {
                session = coming.next();
                began = elapsed;
                feeds = open(session, began);
            }
        }
    }

    private List<Feed> open(SimulatedSession session, Duration after) {
        return session.muscles().stream()
                .map(muscle -> new Feed(
                        session.signal(muscle),
                        new ChannelWriter(session.channel(muscle, start.plus(after)), blockLength, sink)))
                .toList();
    }
}
