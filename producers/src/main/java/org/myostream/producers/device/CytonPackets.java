package org.myostream.producers.device;

import java.io.IOException;
import java.util.Arrays;

/**
 * The Cyton's packets of 33 bytes: 0xA0, a counter, eight signed 24-bit counts with the high byte first, six auxiliary
 * bytes, and 0xC0 to 0xCF. There is no checksum, and samples may hold the same bytes as the frame. So a packet is
 * trusted only if it follows a good one directly and ends alike, or if the next one frames too.
 */
final class CytonPackets implements Decoder {
    static final int CHANNELS = 8;
    static final int COUNTER_PERIOD = 256;

    private static final int PACKET_BYTES = 33;
    private static final byte HEADER = (byte) 0xA0;
    private static final int NONE = -1;

    private final Rows rows;
    private byte[] pending = new byte[0];
    private int lastCounter = NONE;
    private byte lastFooter;
    private boolean inStep;

    CytonPackets(Rows rows) {
        this.rows = rows;
    }

    /** Whether the bytes hold three consecutive packets. */
    static boolean occurIn(byte[] bytes) {
        for (int at = 0; at + 3 * PACKET_BYTES <= bytes.length; at++) {
            if (confirmed(bytes, at) && confirmed(bytes, at + PACKET_BYTES)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void feed(byte[] bytes) throws IOException {
        byte[] data = Arrays.copyOf(pending, pending.length + bytes.length);
        System.arraycopy(bytes, 0, data, pending.length, bytes.length);
        int at = 0;
        while (data.length - at >= PACKET_BYTES) {
            boolean follows = inStep && framed(data, at) && data[at + PACKET_BYTES - 1] == lastFooter;
            if (!follows && framed(data, at) && data.length - at < 2 * PACKET_BYTES) {
                break;
            }
            inStep = follows || (framed(data, at) && confirmed(data, at));
            if (inStep) {
                emit(data, at);
            }
            at += inStep ? PACKET_BYTES : 1;
        }
        pending = Arrays.copyOfRange(data, at, data.length);
    }

    @Override
    public void cut() {
        pending = new byte[0];
        lastCounter = NONE;
        inStep = false;
    }

    private static boolean framed(byte[] data, int at) {
        return data[at] == HEADER && (data[at + PACKET_BYTES - 1] & 0xF0) == 0xC0;
    }

    /** The next packet frames too, and its counter is a little further on. */
    private static boolean confirmed(byte[] data, int at) {
        int step = (data[at + PACKET_BYTES + 1] - data[at + 1]) & 0xFF;
        return framed(data, at) && framed(data, at + PACKET_BYTES) && step >= 1 && step <= 16;
    }

    private void emit(byte[] data, int at) throws IOException {
        int counter = data[at + 1] & 0xFF;
        lastFooter = data[at + PACKET_BYTES - 1];
        if (counter == lastCounter) {
            // The radio sent it twice.
            return;
        }
        int missing = lastCounter == NONE ? 0 : (counter - lastCounter - 1) & 0xFF;
        if (missing > 0) {
            rows.lost(missing);
        }
        lastCounter = counter;
        double[] counts = new double[CHANNELS];
        for (int channel = 0; channel < CHANNELS; channel++) {
            int first = at + 2 + 3 * channel;
            counts[channel] = (data[first] << 16) | ((data[first + 1] & 0xFF) << 8) | (data[first + 2] & 0xFF);
        }
        rows.row(counts);
    }
}
