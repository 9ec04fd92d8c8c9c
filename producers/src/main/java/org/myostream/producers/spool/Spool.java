package org.myostream.producers.spool;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.spool.Entry.Kind;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

/**
 * A bounded queue of blocks on disk. Thread-safe, with one reader.
 *
 * <p>Three positions move forward: {@code sent <= synced <= end}. A block survives the process once appended, and a
 * power cut once synced. Only synced blocks are read, so Kafka never holds what the spool could forget.
 */
final class Spool implements Closeable {
    private static final Size SMALLEST = new Size(100_000);
    private static final int MAX_SEGMENT_BYTES = 4 << 20;
    private static final int BATCH_BYTES = 1 << 20;

    /** Blocks to send, and the position to acknowledge afterwards. */
    record Batch(List<SampleBlock> blocks, long next) {}

    private final Folder folder;
    private final Size limit;
    private final long segmentBytes;
    private final Consumer<String> notices;
    private final TreeMap<Long, Segment> segments = new TreeMap<>();
    private final Set<Segment> damaged = new HashSet<>();

    /** For each open live channel, the block that would end it. */
    private final Map<ChannelKey, SampleBlock> endings = new LinkedHashMap<>();

    /** Held, before the monitor, while the head is synced or swapped. Appending to it goes on meanwhile. */
    private final Object syncing = new Object();

    private @Nullable RandomAccessFile head;
    private long sent;
    private long synced;
    private long end;

    private Spool(Folder folder, Size limit, Consumer<String> notices) {
        this.folder = folder;
        this.limit = limit;
        this.notices = notices;
        segmentBytes = Math.min(MAX_SEGMENT_BYTES, limit.bytes() / 8);
    }

    static Spool open(Path path, Size limit, Consumer<String> notices) throws IOException {
        if (limit.bytes() < SMALLEST.bytes()) {
            throw new BadInputException("A spool of " + limit + " is too small. Allow at least " + SMALLEST + ".");
        }
        Spool spool = new Spool(Folder.hold(path), limit, notices);
        try {
            spool.recover();
            return spool;
        } catch (IOException | RuntimeException e) {
            spool.release();
            throw e;
        }
    }

    Path path() {
        return folder.path();
    }

    Size limit() {
        return limit;
    }

    synchronized Size backlog() {
        return new Size(end - sent);
    }

    /** Appends a block, or returns false if the limit leaves no room for it. */
    boolean offer(Kind kind, SampleBlock block) throws IOException {
        byte[] entry = Entry.encode(kind, block);
        synchronized (this) {
            // The oldest segment may be sent up to its last entry and still be on disk.
            if (end - sent + entry.length > limit.bytes() - segmentBytes) {
                return false;
            }
        }
        append(kind, block, entry);
        return true;
    }

    /** Ends every open live channel at its last spooled sample, even beyond the limit. Returns how many there were. */
    int endLiveChannels() throws IOException {
        List<SampleBlock> open;
        synchronized (this) {
            open = List.copyOf(endings.values());
        }
        for (SampleBlock ending : open) {
            append(Kind.LIVE, ending, Entry.encode(Kind.LIVE, ending));
        }
        return open.size();
    }

    /** Forces what was appended to the disk, and so lets it be read. */
    void sync() throws IOException {
        synchronized (syncing) {
            RandomAccessFile file;
            long upTo;
            synchronized (this) {
                file = head;
                upTo = end;
            }
            try {
                if (file != null) {
                    file.getFD().sync();
                }
            } catch (IOException e) {
                throw unwritable(e);
            }
            synchronized (this) {
                synced = upTo;
                notifyAll();
            }
        }
    }

    synchronized void awaitUnsynced() throws InterruptedException {
        while (synced == end) {
            wait();
        }
    }

    /** Waits for the oldest unacknowledged blocks. It gives the same ones again until they are acknowledged. */
    Batch read() throws IOException, InterruptedException {
        Segment segment;
        long from;
        long to;
        synchronized (this) {
            while (sent == synced) {
                wait();
            }
            from = sent;
            segment = segments.floorEntry(from).getValue();
            to = Math.min(synced, Objects.requireNonNullElse(segments.higherKey(from), end));
        }
        Segment.Scan scan = segment.scan(from, to, BATCH_BYTES);
        long next = scan.entries().isEmpty() ? to : scan.next();
        if (scan.damagedBytes() > 0 || next > scan.next()) {
            reportDamage(segment);
        }
        List<SampleBlock> blocks = scan.entries().stream()
                .filter(entry -> entry.kind() != Kind.OPEN)
                .map(Entry::block)
                .toList();
        return new Batch(blocks, next);
    }

    /** Forgets what Kafka now holds. The newest segment stays, since it knows which channels are open. */
    synchronized void acknowledge(Batch batch) throws IOException {
        sent = batch.next();
        folder.markSent(sent);
        while (segments.size() > 1 && Objects.requireNonNull(segments.higherKey(segments.firstKey())) <= sent) {
            discard(segments.pollFirstEntry().getValue());
        }
    }

    /** A spool with nothing left to send leaves no samples on the disk. */
    @Override
    public void close() throws IOException {
        try {
            sync();
            synchronized (this) {
                closeHead();
                while (sent == end && endings.isEmpty() && !segments.isEmpty()) {
                    discard(segments.pollFirstEntry().getValue());
                }
            }
        } finally {
            release();
        }
    }

    private synchronized void recover() throws IOException {
        for (Segment segment : Segment.in(folder.path())) {
            segment.requireKnownVersion();
            segments.put(segment.base(), segment);
        }
        sent = folder.sentPosition();
        end = sent;
        if (!segments.isEmpty()) {
            Segment newest = segments.lastEntry().getValue();
            Segment.Scan scan = newest.scan(newest.base(), newest.end(), Integer.MAX_VALUE);
            scan.entries().forEach(entry -> track(entry.kind(), entry.block()));
            end = scan.next();
            if (end < newest.end()) {
                notices.accept("The spool ended in " + new Size(newest.end() - end)
                        + " of half-written data, as after a crash. It was dropped; every whole block is kept.");
            }
            head = new RandomAccessFile(newest.file().toFile(), "rw");
            head.setLength(end - newest.base());
            head.getFD().sync();
            // A bookmark past the end belongs to other files, so it says nothing about these.
            sent = sent > end ? segments.firstKey() : Math.max(sent, segments.firstKey());
        }
        synced = end;
        folder.markSent(sent);
    }

    private void append(Kind kind, SampleBlock block, byte[] entry) throws IOException {
        try {
            if (headIsFull(entry.length)) {
                startSegment();
            }
            synchronized (this) {
                RandomAccessFile file = Objects.requireNonNull(head);
                // Seeking writes over whatever a failed append left behind.
                file.seek(end - segments.lastKey());
                file.write(entry);
                end += entry.length;
                track(kind, block);
                notifyAll();
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private synchronized boolean headIsFull(int moreBytes) {
        return head == null || end - segments.lastKey() + moreBytes > segmentBytes;
    }

    private void startSegment() throws IOException {
        synchronized (syncing) {
            synchronized (this) {
                if (head != null) {
                    head.setLength(end - segments.lastKey());
                    head.getFD().sync();
                }
                List<byte[]> open = endings.values().stream()
                        .map(ending -> Entry.encode(Kind.OPEN, ending))
                        .toList();
                Segment segment = Segment.create(folder.path(), end, open);
                closeHead();
                segments.put(segment.base(), segment);
                end = segment.end();
                head = new RandomAccessFile(segment.file().toFile(), "rw");
                folder.sync();
            }
        }
    }

    private void track(Kind kind, SampleBlock block) {
        if (kind == Kind.OPEN) {
            endings.put(ChannelKey.of(block), block);
        } else if (block.getLast()) {
            endings.remove(ChannelKey.of(block));
        } else if (kind == Kind.LIVE) {
            SampleBlock ending = new SampleBlock();
            block.getSchema().getFields().forEach(field -> ending.put(field.pos(), block.get(field.pos())));
            ending.setFirstSample(Samples.end(block));
            ending.setLostBefore(0);
            ending.setLast(true);
            ending.setSamples(ByteBuffer.allocate(0));
            endings.put(ChannelKey.of(block), ending);
        }
    }

    private synchronized void reportDamage(Segment segment) {
        if (damaged.add(segment)) {
            notices.accept("Part of " + segment.file() + " is damaged, and those samples will show as a gap. The rest"
                    + " is sent, and the file is kept with the ending .damaged. Check the disk.");
        }
    }

    private void discard(Segment segment) throws IOException {
        Path file = segment.file();
        if (damaged.remove(segment)) {
            Files.move(file, file.resolveSibling(file.getFileName() + ".damaged"), StandardCopyOption.REPLACE_EXISTING);
        } else {
            Files.deleteIfExists(file);
        }
    }

    private IOException unwritable(IOException cause) {
        return new IOException(
                "The spool " + folder.path() + " cannot be written: " + cause.getMessage() + ". What it holds is kept,"
                        + " but nothing more is recorded. Free space on its disk, or move --spool to another.",
                cause);
    }

    private void closeHead() throws IOException {
        if (head != null) {
            head.close();
            head = null;
        }
    }

    private synchronized void release() throws IOException {
        try (folder) {
            closeHead();
        }
    }
}
