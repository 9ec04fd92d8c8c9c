package org.myostream.cli.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.myostream.cli.Launched;
import org.myostream.testkit.Needs;

/** A network namespace with only loopback, which LSL's multicasts cannot leave, and the processes in it. */
final class Lab implements AutoCloseable {
    /** Sends the lines that {@code lsl_outlet.py} describes. */
    record Outlet(Process process) {
        void send(Stream<String> lines) throws IOException {
            Writer out = process.outputWriter();
            for (String line : lines.toList()) {
                out.write(line + "\n");
            }
            out.flush();
        }

        void kill() {
            process.destroyForcibly().onExit().join();
        }
    }

    private final Path library = Needs.liblsl();
    private final Path python = Needs.python("ctypes");
    private final List<String> enter;
    private final List<ProcessHandle> started = new ArrayList<>();

    Lab(Path folder) throws IOException, InterruptedException {
        Needs.networkNamespaces();
        Process holder = started(List.of(
                "unshare", "--map-root-user", "--net", "sh", "-c", "ip link set lo up && echo ready && exec cat"));
        // liblsl reads this file in its working folder. Without a known peer, only the newest outlet would answer.
        Files.writeString(
                folder.resolve("lsl_api.cfg"),
                "[multicast]\nResolveScope = machine\n[ports]\nIPv6 = disable\n[lab]\nKnownPeers = {127.0.0.1}\n");
        enter = List.of(
                "nsenter", "--target=" + holder.pid(), "--user", "--preserve-credentials", "--net", "--wd=" + folder);
    }

    Launched myostream(Object... arguments) throws IOException {
        List<String> wrapper = new ArrayList<>(enter);
        wrapper.addAll(List.of("env", "PYLSL_LIB=" + library));
        Launched launched = Launched.through(wrapper, arguments);
        started.add(launched.handle());
        return launched;
    }

    /** Runs the launcher of an unpacked archive, which is not told where liblsl is. */
    Launched from(Path launcher, Object... arguments) throws IOException {
        Launched launched = Launched.from(enter, launcher, arguments);
        started.add(launched.handle());
        return launched;
    }

    Outlet outlet(String name, String sourceId, double rateHz, String format, String... channels) throws IOException {
        List<String> command = new ArrayList<>(enter);
        Stream.of(
                        python,
                        Needs.checkout().resolve("cli/src/test/python/lsl_outlet.py"),
                        library,
                        name,
                        sourceId,
                        rateHz,
                        format)
                .map(String::valueOf)
                .forEach(command::add);
        command.addAll(List.of(channels));
        return new Outlet(started(command));
    }

    @Override
    public void close() {
        started.forEach(ProcessHandle::destroyForcibly);
        started.forEach(process -> process.onExit().join());
    }

    private Process started(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        started.add(process.toHandle());
        assertThat(process.inputReader().readLine()).isEqualTo("ready");
        return process;
    }
}
