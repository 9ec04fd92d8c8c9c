package org.myostream.producers.device;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Standard input, which stays its owner's to close. */
final class Pipe implements Port, Port.Link {
    private final InputStream in;
    private final byte[] buffer = new byte[4096];

    Pipe(InputStream in) {
        this.in = in;
    }

    @Override
    public Link open() {
        return this;
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public byte @Nullable [] read() throws IOException {
        int count = in.read(buffer);
        return count < 0 ? null : Arrays.copyOf(buffer, count);
    }

    @Override
    public void close() {}

    @Override
    public String toString() {
        return "standard input";
    }
}
