package org.myostream.producers.spool;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.myostream.schemas.BadInputException;

/**
 * One file of the spool: "MYSP", the format's version, then entries. A position counts bytes through all segments, and
 * a segment is named for the position of its first byte.
 *
 * <p>Files are used through {@code java.io}, because an interrupt closes a {@code FileChannel} for every thread.
 */
record Segment(Path file, long base) {
    static final int HEADER_BYTES = 8;

    private static final int MAGIC = 0x4D595350;
    private static final int VERSION = 1;
    private static final String SUFFIX = ".spool";

    /**
     * Entries in the order they were written.
     *
     * @param next the position after the last of them
     * @param damagedBytes how many bytes before {@code next} belong to no entry
     */
    record Scan(List<Entry> entries, long next, long damagedBytes) {}

    /** Oldest first. */
    static List<Segment> in(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("\\d{18}\\" + SUFFIX))
                    .sorted()
                    .map(name -> new Segment(folder.resolve(name), Long.parseLong(name.substring(0, 18))))
                    .toList();
        }
    }

    /** The file appears whole or not at all. */
    static Segment create(Path folder, long base, List<byte[]> firstEntries) throws IOException {
        Path draft = folder.resolve("spool.tmp");
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            out.write(ByteBuffer.allocate(HEADER_BYTES)
                    .putInt(MAGIC)
                    .putInt(VERSION)
                    .array());
            for (byte[] entry : firstEntries) {
                out.write(entry);
            }
            out.getFD().sync();
        }
        Path file = folder.resolve(String.format(Locale.ROOT, "%018d", base) + SUFFIX);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return new Segment(file, base);
    }

    long end() throws IOException {
        return base + Files.size(file);
    }

    /** A header that is not ours at all is damage, which the entries' own checksums get past. */
    void requireKnownVersion() throws IOException {
        ByteBuffer header = ByteBuffer.wrap(read(base, Math.min(end(), base + HEADER_BYTES)));
        if (header.remaining() == HEADER_BYTES && header.getInt() == MAGIC && header.getInt() != VERSION) {
            throw new BadInputException(file + " was written by a later version of Myostream. Drain it with that one.");
        }
    }

    /** Reads whole entries between two positions, passing over damage, and stops early once it has {@code enoughBytes}. */
    Scan scan(long from, long to, int enoughBytes) throws IOException {
        long first = Math.min(to, Math.max(from, base + HEADER_BYTES));
        byte[] data = read(first, to);
        List<Entry> entries = new ArrayList<>();
        int next = 0;
        int used = 0;
        for (int at = 0; at < data.length && used < enoughBytes; ) {
            Entry entry = Entry.decode(data, at);
            if (entry == null) {
                at++;
            } else {
                entries.add(entry);
                used += entry.bytes();
                at += entry.bytes();
                next = at;
            }
        }
        return new Scan(entries, first + next, next - used);
    }

    private byte[] read(long from, long to) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] data = new byte[Math.toIntExact(Math.max(0, Math.min(to, base + in.length()) - from))];
            in.seek(from - base);
            in.readFully(data);
            return data;
        }
    }
}
