package org.myostream.producers.spool;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Wire;

/** One record of a segment: a mark, a CRC-32C of the rest, the block's length, the kind, then the block as on the wire. */
record Entry(Kind kind, SampleBlock block, int bytes) {
    private static final short MARK = (short) 0xB10C;
    private static final int CHECKED_FROM = Short.BYTES + Integer.BYTES;
    private static final int HEADER_BYTES = CHECKED_FROM + Integer.BYTES + 1;

    /** Well above the longest block that the rules allow. */
    private static final int MAX_BLOCK_BYTES = 1 << 20;

    enum Kind {
        /** A block whose source can be read again, so that its session may be resumed. */
        RESUMABLE('R'),
        /** A block from a device. Its session ends with the process that recorded it. */
        LIVE('L'),
        /** Not for sending: the block that would end a live channel which was open when the segment began. */
        OPEN('O');

        private final byte code;

        Kind(char code) {
            this.code = (byte) code;
        }
    }

    static byte[] encode(Kind kind, SampleBlock block) {
        byte[] wire = Wire.BLOCKS.encode(block);
        ByteBuffer entry = ByteBuffer.allocate(HEADER_BYTES + wire.length);
        entry.putShort(MARK).putInt(0).putInt(wire.length).put(kind.code).put(wire);
        entry.putInt(Short.BYTES, checksum(entry.array(), 0, entry.capacity()));
        return entry.array();
    }

    /** The entry that starts at {@code at}, or null if no whole and undamaged one does. */
    static @Nullable Entry decode(byte[] data, int at) {
        ByteBuffer view = ByteBuffer.wrap(data);
        if (data.length - at < HEADER_BYTES || view.getShort(at) != MARK) {
            return null;
        }
        int length = view.getInt(at + CHECKED_FROM);
        if (length < 0 || length > Math.min(MAX_BLOCK_BYTES, data.length - at - HEADER_BYTES)) {
            return null;
        }
        int bytes = HEADER_BYTES + length;
        if (view.getInt(at + Short.BYTES) != checksum(data, at, bytes)) {
            return null;
        }
        for (Kind kind : Kind.values()) {
            if (kind.code == data[at + HEADER_BYTES - 1]) {
                return new Entry(
                        kind, Wire.BLOCKS.decode(Arrays.copyOfRange(data, at + HEADER_BYTES, at + bytes)), bytes);
            }
        }
        return null;
    }

    private static int checksum(byte[] data, int at, int bytes) {
        CRC32C crc = new CRC32C();
        crc.update(data, at + CHECKED_FROM, bytes - CHECKED_FROM);
        return (int) crc.getValue();
    }
}
