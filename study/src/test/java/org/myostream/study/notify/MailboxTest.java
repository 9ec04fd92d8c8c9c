package org.myostream.study.notify;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.Header;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class MailboxTest {
    @TempDir
    static Path keys;

    private static SSLContext tls;

    @TempDir
    Path data;

    private GreenMail server;
    private SmtpFront front;

    @BeforeAll
    static void makeCertificateFor127001() throws Exception {
        Path file = keys.resolve("server.p12");
        String options = "-genkeypair -alias s -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass unused";
        ProcessBuilder keytool = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString());
        Collections.addAll(keytool.command(), options.split(" "));
        Process made = keytool.start();
        assertThat(made.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), "unused".toCharArray());
        Files.writeString(
                keys.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("s").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        identity.init(store, "unused".toCharArray());
        tls = SSLContext.getInstance("TLS");
        tls.init(identity.getKeyManagers(), null, null);
    }

    @BeforeEach
    void start() throws IOException {
        startServer(0);
        front = new SmtpFront(tls, server.getSmtp().getPort());
    }

    @AfterEach
    void stop() throws IOException {
        front.close();
        server.stop();
    }

    @Test
    void logsInAndSendsOnlyAfterStartTls() throws Exception {
        Bench bench = new Bench(data, routes("a@example.org"));
        bench.read(bench.event("e1").setSubject("José"));

        assertThat(bench.states()).as(bench.log.toString()).containsExactly("delivered");
        assertThat(front.clearText).containsExactly("EHLO example.org", "STARTTLS");
        MimeMessage mail = server.getReceivedMessages()[0];
        assertThat(mail.getSubject()).isEqualTo("[warning] fatigue: subject José, biceps, at north");
        assertThat(mail.getMessageID()).matches("<e1\\.\\w+@example.org>");
        assertThat((String) mail.getContent())
                .startsWith("The muscle is tiring.")
                .contains("subject: José", "current_mdf_hz: 71.5", "3600 s into the session");
    }

    @Test
    void namesCannotAddHeadersOrRecipients() throws Exception {
        String lines = "x\r\nBcc: c@example.org\nX-Added: 1\r\n\r\n.\r\nRCPT TO:<c@example.org>";
        Bench bench = new Bench(data, routes("a@example.org"));
        bench.read(bench.event(lines)
                .setSubject(lines)
                .setSite(lines)
                .setMuscle(lines)
                .setMessage(lines));

        assertThat(server.getReceivedMessages()).hasSize(1);
        MimeMessage mail = server.getReceivedMessages()[0];
        assertThat(Collections.list(mail.getAllHeaders())).map(Header::getName).doesNotContain("Bcc", "X-Added");
        assertThat((String) mail.getContent()).contains("not a medical device");
    }

    @Test
    void anOutageAndARestartLoseNothingAndTheMailSaysItIsLate() throws Exception {
        int port = server.getSmtp().getPort();
        server.stop();
        Bench bench = new Bench(data, routes("a@example.org"));
        bench.read(bench.event("e1"), bench.event("e2"));
        assertThat(bench.states()).containsOnly("pending");

        bench.restart(routes("a@example.org"));
        startServer(port);
        bench.pass(ofMinutes(40));

        assertThat(server.getReceivedMessages()).hasSize(2);
        assertThat((String) server.getReceivedMessages()[0].getContent()).startsWith("This happened 40 min ago");
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aServerThatNeverSaysGoodbyeHoldsUpNothing() throws IOException {
        front.replies.put("QUIT", "221-more to follow");
        Bench bench = new Bench(data, routes("a@example.org\n    timeout: 1h"));
        bench.read(bench.event("e1"), bench.event("e2"));

        assertThat(bench.states()).containsExactly("delivered", "delivered");
    }

    @Test
    void eachAddressSucceedsWaitsOrFailsByItself() throws IOException {
        front.replies.put("RCPT TO:<b@example.org>", "450 Greylisted");
        front.replies.put("RCPT TO:<c@example.org>", "550 No such user");
        Bench bench = new Bench(data, routes("[a@example.org, b@example.org, c@example.org]"));
        bench.read(bench.event("e1"));
        assertThat(bench.states()).containsExactly("delivered", "pending", "failed");

        front.replies.clear();
        bench.pass(ofSeconds(1));

        assertThat(bench.states()).containsExactly("delivered", "delivered", "failed");
        assertThat(bench.rows().get(2).reason()).contains("550 No such user");
        assertThat(server.getReceivedMessages()).hasSize(2);
    }

    @Test
    void nothingIsSentWithoutStartTlsTheRightCertificateAndTheRightPassword() throws IOException {
        String good = routes("a@example.org");
        Bench bench = new Bench(
                data,
                good.replace(
                        "port: " + front.port(), "port: " + server.getSmtp().getPort()));
        bench.read(bench.event("e1"));
        assertThat(bench.rows().get(0).reason()).contains("STARTTLS is required");

        assertThat(reasonWith(bench, good.replace("ca_file", "#"))).contains("certification path");
        assertThat(reasonWith(bench, good.replace("127.0.0.1", "localhost"))).contains("localhost");
        assertThat(reasonWith(bench, good.replace("PASSWORD", "KEY"))).contains("refused the login");
        assertThat(server.getReceivedMessages()).isEmpty();
        assertThat(String.join("\n", bench.log)).doesNotContain(Bench.ENVIRONMENT.values());
        assertThat(reasonWith(bench, good)).isNull();
    }

    private static String reasonWith(Bench bench, String routes) throws IOException {
        bench.restart(routes);
        bench.pass(ofSeconds(1));
        return bench.rows().get(0).reason();
    }

    private void startServer(int port) {
        ServerSetup setup = new ServerSetup(port, "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(120_000);
        server = new GreenMail(setup);
        server.start();
        server.setUser("myostream@example.org", "sender", "open-sesame");
    }

    private String routes(String to) {
        return """
                receivers:
                  staff:
                    type: email
                    host: 127.0.0.1
                    port: %d
                    ca_file: '%s'
                    username: sender
                    password: {env: PASSWORD}
                    from: myostream@example.org
                    to: %s
                routes: [{to: staff}]
                """.formatted(front.port(), keys.resolve("ca.pem"), to);
    }
}
