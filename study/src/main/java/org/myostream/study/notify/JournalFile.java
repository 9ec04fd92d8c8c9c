package org.myostream.study.notify;

import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.myostream.study.disk.Json;
import org.myostream.study.disk.SharedFile;
import org.myostream.study.feed.Position;
import org.myostream.study.notify.Delivery.State;

/**
 * A {@link Ledger} on disk: a header line, then one {@link Change} a line, as a CRC-32 and JSON. Several processes may
 * share it, because each reads on from where it stopped before it looks or writes. When the file has grown it is
 * written anew under a new header, which tells the others to read it from the top.
 */
final class JournalFile {
    private static final int FORMAT = 1;
    private static final int CHECKSUM_DIGITS = 8;

    private final SharedFile file;
    private final int limit;

    private Ledger ledger = new Ledger();
    private @Nullable Header header;
    private long bytesRead;
    private long itemsRead;
    private int damagedLines;

    /** Keeps {@code limit} undelivered entries and as many others, and a tenth more between rewrites. */
    JournalFile(Path path, int limit) {
        this.file = new SharedFile(path);
        this.limit = limit;
    }

    /** The ledger must not leave {@code look}. */
    synchronized <T> T read(Function<Ledger, T> look) {
        catchUp();
        return look.apply(ledger);
    }

    /** Returns the change once it is on disk. */
    synchronized Change write(Function<Ledger, Change> decide) {
        return file.locked(() -> {
            catchUp();
            Change change = decide.apply(ledger);
            if (!change.changesNothing()) {
                if (header == null || isOvergrown()) {
                    rewrite(entry -> false);
                }
                append(change);
            }
            return change;
        });
    }

    /** Removes entries from the disk itself, and returns how many. */
    synchronized int erase(Predicate<Entry> unwanted) {
        if (Files.notExists(file.path())) {
            return 0;
        }
        return file.locked(() -> {
            catchUp();
            int count = (int) ledger.entries().stream().filter(unwanted).count();
            rewrite(unwanted);
            return count;
        });
    }

    /** How many undelivered entries have ever been dropped for want of room. */
    synchronized long overflowed() {
        catchUp();
        return header == null ? 0 : header.overflowed();
    }

    /** Drops lines that cannot be read and returns how many. What they held may be read from Kafka again. */
    synchronized int repair() {
        catchUp();
        int damaged = damagedLines;
        if (damaged > 0) {
            erase(entry -> false);
        }
        return damaged;
    }

    private boolean isOvergrown() {
        int size = ledger.entries().size();
        if (itemsRead > 4L * size + limit) {
            return true;
        }
        int room = limit + limit / 10;
        if (size <= room) {
            return false;
        }
        long undelivered =
                ledger.entries().stream().filter(JournalFile::isUndelivered).count();
        return Math.max(undelivered, size - undelivered) > room;
    }

    private static boolean isUndelivered(Entry entry) {
        return entry.has(State.PENDING) || entry.has(State.FAILED);
    }

    private void rewrite(Predicate<Entry> unwanted) throws IOException {
        List<Entry> overflow = ledger.beyond(limit, JournalFile::isUndelivered);
        Set<Entry> dropped = new HashSet<>(overflow);
        dropped.addAll(ledger.beyond(limit, entry -> !isUndelivered(entry)));
        Header next = new Header(
                FORMAT, UUID.randomUUID().toString(), overflow.size() + (header == null ? 0 : header.overflowed()));
        if (damagedLines > 0) {
            ledger.apply(new Change(List.of(), Position.START, Map.of()));
        }
        List<Change> changes =
                ledger.snapshot(unwanted.or(dropped::contains).negate()).toList();
        file.replace(out -> {
            out.write(Json.MAPPER.writeValueAsBytes(next));
            out.write('\n');
            for (Change change : changes) {
                out.write(line(change));
            }
        });
        catchUp();
    }

    private void append(Change change) throws IOException {
        try (FileChannel channel = FileChannel.open(file.path(), WRITE)) {
            // Beyond the last whole line lies only what a crash or a full disk cut short.
            channel.truncate(bytesRead).position(bytesRead);
            Channels.newOutputStream(channel).write(line(change));
            channel.force(false);
        }
        catchUp();
    }

    private void catchUp() {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file.path()))) {
            byte[] first = nextLine(in);
            Header found = header(first);
            if (found.equals(header)) {
                in.skipNBytes(bytesRead - first.length);
            } else {
                startOver(found, first.length);
            }
            for (byte[] line = nextLine(in); line.length > 0; line = nextLine(in)) {
                apply(line);
                bytesRead += line.length;
            }
        } catch (NoSuchFileException e) {
            startOver(null, 0);
        } catch (IOException e) {
            header = null;
            throw new UncheckedIOException(e);
        }
    }

    private void startOver(@Nullable Header found, int headerBytes) {
        header = found;
        ledger = new Ledger();
        bytesRead = headerBytes;
        itemsRead = 0;
        damagedLines = 0;
    }

    private void apply(byte[] line) throws IOException {
        String text = new String(line, 0, line.length - 1, StandardCharsets.UTF_8);
        String json = text.substring(Math.min(text.length(), CHECKSUM_DIGITS + 1));
        if (!text.startsWith(checksum(json))) {
            damagedLines++;
            return;
        }
        Change change = Json.MAPPER.readValue(json, Change.class);
        ledger.apply(change);
        itemsRead += Math.max(1, change.entries().size());
    }

    private Header header(byte[] line) throws IOException {
        JsonNode found;
        try {
            found = Json.MAPPER.readTree(new String(line, StandardCharsets.UTF_8));
        } catch (JsonProcessingException e) {
            found = Json.MAPPER.missingNode();
        }
        if (found.path("format").asInt() != FORMAT) {
            throw new IOException(file.path() + " is not a journal in format " + FORMAT + ". Use the release that"
                    + " wrote it, or move it away: recent alerts may then be sent again.");
        }
        return Json.MAPPER.treeToValue(found, Header.class);
    }

    private static byte[] line(Change change) throws IOException {
        String json = Json.MAPPER.writeValueAsString(change);
        return (checksum(json) + " " + json + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static String checksum(String json) {
        CRC32 crc = new CRC32();
        crc.update(json.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits(crc.getValue(), CHECKSUM_DIGITS);
    }

    /** With its line feed. Empty if no whole line is left. */
    private static byte[] nextLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int b = in.read(); b >= 0; b = in.read()) {
            line.write(b);
            if (b == '\n') {
                return line.toByteArray();
            }
        }
        return new byte[0];
    }

    record Header(int format, String generation, long overflowed) {}
}
