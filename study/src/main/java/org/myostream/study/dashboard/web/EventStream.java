package org.myostream.study.dashboard.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Server-sent events to one viewer. There is no queue: the viewer's own thread works out what has changed and writes
 * it, so a slow browser gets fewer and larger updates, and holds up nobody else.
 */
final class EventStream {
    private final OutputStream out;

    EventStream(Context http) throws IOException {
        http.res().setContentType("text/event-stream; charset=utf-8");
        http.header("X-Accel-Buffering", "no");
        out = http.res().getOutputStream();
    }

    void send(String event, Object data) throws IOException {
        out.write(("event: " + event + "\ndata: " + Replies.text(data) + "\n\n").getBytes(StandardCharsets.UTF_8));
    }

    void flush() throws IOException {
        out.flush();
    }
}
