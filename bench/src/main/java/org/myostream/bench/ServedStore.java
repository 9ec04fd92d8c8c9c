package org.myostream.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.myostream.study.disk.Json;

/** A process of {@code serve}. The stored sessions need no Kafka, so its broker is a socket that never answers. */
final class ServedStore implements AutoCloseable {
    private final ServerSocket broker = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process process;
    private final String url;

    record Answer(JsonNode body, double seconds) {}

    /** @param serve the command line, without the broker and the port */
    ServedStore(List<String> serve) throws IOException {
        List<String> command = new ArrayList<>(serve);
        command.addAll(List.of("--bootstrap", "localhost:" + broker.getLocalPort(), "--http-port", "0"));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String ready =
                String.valueOf(process.inputReader(StandardCharsets.UTF_8).readLine());
        Matcher address = Pattern.compile("http://\\S+").matcher(ready);
        if (!address.find()) {
            close();
            throw new IOException(command + " did not start.");
        }
        url = address.group();
    }

    /** @param route what follows {@code /api/} */
    Answer get(String route) throws IOException, InterruptedException {
        HttpRequest request =
                HttpRequest.newBuilder(URI.create(url + "api/" + route)).build();
        long start = System.nanoTime();
        String body = client.send(request, HttpResponse.BodyHandlers.ofString()).body();
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Answer(Json.MAPPER.readTree(body), seconds);
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        broker.close();
    }
}
