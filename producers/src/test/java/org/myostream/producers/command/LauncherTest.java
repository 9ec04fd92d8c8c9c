package org.myostream.producers.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class LauncherTest {
    @Test
    void anErrorIsExplainedAndGivesAStatus() {
        assertThat(failureOf(new OutOfMemoryError("Java heap space"))).contains("Java heap space", "-Xmx");
        assertThat(failureOf(new UnsatisfiedLinkError("no zstd"))).contains("no zstd", "MYOSTREAM_DEBUG");
    }

    private static String failureOf(Error error) {
        Runnable failing = () -> {
            throw error;
        };
        StringWriter err = new StringWriter();
        CommandLine command = new CommandLine(CommandSpec.wrapWithoutInspection(failing));

        assertThat(Launcher.run(command, new PrintWriter(new StringWriter()), new PrintWriter(err)))
                .isEqualTo(1);
        return err.toString();
    }
}
