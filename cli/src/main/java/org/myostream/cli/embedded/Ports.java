package org.myostream.cli.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.myostream.schemas.BadInputException;

/** Ports on the loopback address. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A port that is free now. */
    public static int free() throws IOException {
        return probe(0);
    }

    /** The preferred port if it is free, and otherwise any. */
    public static int preferring(int port) throws IOException {
        try {
            return probe(port);
        } catch (IOException taken) {
            return free();
        }
    }

    /** The port that the user gave with {@code flag}, checked; 0 means any. */
    public static int given(int port, String flag) {
        try {
            return probe(port);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    "Port " + port + " cannot be used (" + e.getMessage() + "). Choose another with " + flag + ".", e);
        }
    }

    private static int probe(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
