package org.myostream.producers.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import org.myostream.schemas.BadInputException;

/** Makes Ctrl-C and SIGTERM the ordinary way to end a command: it winds up, and exits with its own status. */
final class CtrlC {
    /** The work of a command, which returns soon after it is asked to stop. */
    interface Work {
        void run() throws IOException;
    }

    private CtrlC() {}

    static void stops(Work work, Runnable askToStop, PrintWriter err) throws IOException {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            askToStop.run();
            // Once the JVM is shutting down, only halting can set the status.
            Runtime.getRuntime().halt(status.join());
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            work.run();
            status.complete(0);
        } catch (IOException | BadInputException e) {
            if (withdraw(hook)) {
                throw e;
            }
            err.println(e.getMessage());
            err.flush();
        } finally {
            status.complete(1);
            withdraw(hook);
        }
    }

    private static boolean withdraw(Thread hook) {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            return false;
        }
    }
}
