package org.myostream.producers.device;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Cuts bytes into lines at CR or LF, in bounded memory. */
abstract class LineDecoder implements Decoder {
    /** Holds the largest datagram. */
    private static final int MAX_LINE_BYTES = 65_536;

    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private boolean overlong;
    private boolean headless;

    /** A line that is not blank, without the space round it. */
    abstract void line(String text) throws IOException;

    /** A line whose beginning was missed, so that its first number may have lost digits. */
    void tail(String text) throws IOException {}

    @Override
    public final void feed(byte[] bytes) throws IOException {
        for (byte b : bytes) {
            if (b == '\n' || b == '\r') {
                endLine();
            } else if (line.size() < MAX_LINE_BYTES) {
                line.write(b);
            } else {
                overlong = true;
            }
        }
    }

    @Override
    public final void joinedMidway() {
        headless = true;
    }

    /** An unfinished line may have lost digits, so it is dropped. */
    @Override
    public void cut() throws IOException {
        line.reset();
        overlong = false;
    }

    private void endLine() throws IOException {
        // A board that resets sends zero bytes, and Windows tools start a pipe with a byte-order mark.
        String text =
                line.toString(StandardCharsets.UTF_8).replace("\uFEFF", "").trim();
        boolean usable = !overlong && !text.isEmpty();
        boolean whole = !headless;
        line.reset();
        overlong = false;
        headless = false;
        if (usable && whole) {
            line(text);
        } else if (usable) {
            tail(text);
        }
    }
}
