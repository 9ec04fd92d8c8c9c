package org.myostream.producers.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.logging.LogManager;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.Version;
import picocli.CommandLine;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command by the shared conventions: exit 2 for bad usage or input, 1 for other failures, no stack traces. */
public final class Launcher {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private Launcher() {}

    /** Runs on the process's own streams and exits. Frameworks log nowhere until a command names a file. */
    public static void runAndExit(CommandLine command, String... args) {
        LogManager.getLogManager().reset();
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(run(command, out, err, args));
    }

    /** Returns the exit status. Commands print through {@code spec.commandLine().getOut()} and {@code getErr()}. */
    public static int run(CommandLine command, PrintWriter out, PrintWriter err, String... args) {
        command.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpAutoWidth(false)
                .setUsageHelpWidth(110)
                .setParameterExceptionHandler(
                        (e, given) -> given.length == 0 ? showHelp(command, err) : explainUsage(e, err))
                .setExecutionExceptionHandler((e, failed, parsed) -> explainFailure(e, err));
        try {
            return command.execute(args);
        } catch (Error e) {
            // Thrown on, it would end only this thread, and leave a server's others running.
            return explainFailure(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int showHelp(CommandLine command, PrintWriter err) {
        command.usage(err);
        return BAD_INPUT;
    }

    private static int explainUsage(ParameterException e, PrintWriter err) {
        err.println(e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int explainFailure(Throwable thrown, PrintWriter err) {
        Throwable e = thrown instanceof UncheckedIOException ? Objects.requireNonNull(thrown.getCause()) : thrown;
        if (System.getenv("MYOSTREAM_DEBUG") != null) {
            thrown.printStackTrace(err);
        }
        if (e instanceof BadInputException) {
            err.println(e.getMessage());
            return BAD_INPUT;
        }
        if (e instanceof NoSuchFileException missing) {
            err.println(missing.getFile() + " does not exist. Check the path.");
            return BAD_INPUT;
        }
        if (e instanceof AccessDeniedException denied) {
            err.println("Access to " + denied.getFile() + " is denied. Check its permissions.");
        } else if (e instanceof OutOfMemoryError) {
            err.println(
                    "Java ran out of memory (" + e.getMessage() + "). Allow it more, such as with JAVA_OPTS=-Xmx4g.");
        } else if (e instanceof IOException && e.getMessage() != null) {
            err.println(e.getMessage());
        } else {
            err.println("Unexpected failure: " + e + ". Set MYOSTREAM_DEBUG=1 to see where.");
        }
        return FAILED;
    }

    /** Answers {@code --version}. */
    public static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"myostream " + Version.CURRENT};
        }
    }
}
