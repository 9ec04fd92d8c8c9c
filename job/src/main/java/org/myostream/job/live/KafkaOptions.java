package org.myostream.job.live;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;
import picocli.CommandLine.Option;

/**
 * How a job on a cluster reaches Kafka. Flink logs a job's arguments and shows its configuration, so a login is taken
 * only from a file, and goes only to the Kafka clients.
 */
public final class KafkaOptions {
    private static final String BOOTSTRAP = "bootstrap.servers";
    private static final Pattern SECRET_KEY = Pattern.compile("password|secret|jaas|token|\\.key$");

    @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "Kafka's brokers, with commas between.")
    private @Nullable String bootstrap;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, such as TLS and the login. Read where the job is submitted.")
    private @Nullable Path file;

    public boolean given() {
        return bootstrap != null || file != null;
    }

    /** The settings of every Kafka client, which Kafka has found well-formed. They hold the secrets. */
    public Properties client() throws IOException {
        Properties client = new Properties();
        if (file != null) {
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(file + " is not a file. Check the path given as --kafka-config.");
            }
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            client.load(new StringReader(text.replace("\uFEFF", "")));
        }
        if (bootstrap != null) {
            client.setProperty(BOOTSTRAP, bootstrap);
        }
        if (!client.containsKey(BOOTSTRAP) || client.getProperty(BOOTSTRAP).contains("@")) {
            throw new BadInputException("Name Kafka's brokers with --bootstrap HOST:PORT, or as " + BOOTSTRAP
                    + " in the file given as --kafka-config. A login belongs in that file.");
        }
        try {
            Admin.create(client).close(Duration.ZERO);
        } catch (KafkaException e) {
            // The cause stays behind: Kafka quotes the part of a malformed login at which it gave up.
            throw new BadInputException("Kafka refuses the client settings: " + withoutSecrets(e, client)
                    + ". Correct --bootstrap, or the file given as --kafka-config.");
        }
        return client;
    }

    private static String withoutSecrets(Throwable failure, Properties client) {
        Throwable cause = failure.getCause();
        if (cause != null) {
            return withoutSecrets(cause, client);
        }
        String message = failure.toString();
        for (String key : client.stringPropertyNames()) {
            if (SECRET_KEY.matcher(key).find()) {
                for (String word : client.getProperty(key).split("[^\\p{L}\\p{N}]+", -1)) {
                    message = word.isEmpty() ? message : message.replaceAll("\\b" + word + "\\b", "***");
                }
            }
        }
        return message;
    }
}
