package org.myostream.study.notify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;

/** Stands before GreenMail to add what that lacks: STARTTLS, and turning chosen commands away. */
final class SmtpFront implements AutoCloseable {
    /** What the client sent before encryption began. */
    final List<String> clearText = new CopyOnWriteArrayList<>();

    /** The reply to give to a line, instead of passing it on. */
    final Map<String, String> replies = new ConcurrentHashMap<>();

    private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

    SmtpFront(SSLContext tls, int serverPort) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                inBackground(() -> serve(client, tls, serverPort));
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void serve(Socket client, SSLContext tls, int serverPort) throws IOException {
        try (client;
                Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
            BufferedReader plain = lines(client);
            say(client, lines(server).readLine());
            clearText.add(plain.readLine());
            say(client, "250-localhost\r\n250 STARTTLS");
            clearText.add(plain.readLine());
            say(client, "220 Go ahead");
            Socket secure = tls.getSocketFactory().createSocket(client, null, true);
            BufferedReader encrypted = lines(secure);
            inBackground(() -> server.getInputStream().transferTo(secure.getOutputStream()));
            for (String line = encrypted.readLine(); line != null; line = encrypted.readLine()) {
                say(replies.containsKey(line) ? secure : server, replies.getOrDefault(line, line));
            }
        }
    }

    private static BufferedReader lines(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
    }

    private static void say(Socket socket, String line) throws IOException {
        socket.getOutputStream().write((line + "\r\n").getBytes(ISO_8859_1));
    }

    private static void inBackground(Talk talk) {
        Thread thread = new Thread(() -> {
            try {
                talk.run();
            } catch (IOException e) {
                // One side has hung up.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private interface Talk {
        void run() throws IOException;
    }
}
