package org.myostream.signal.state;

import java.io.DataInput;
import java.io.IOException;

/** Checks the byte that saved data starts with. */
public final class Versions {
    private Versions() {}

    public static void expect(DataInput in, int known, String what) throws IOException {
        int version = in.readUnsignedByte();
        if (version != known) {
            throw new IOException(what + " has version " + version + ", and this release reads up to " + known
                    + ". Resume with the release that saved it, or a later one.");
        }
    }
}
