package org.myostream.study.dashboard.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files, from the class path. They hold no data, so they need no token. */
final class Assets {
    private static final Pattern NAME = Pattern.compile("(?:[a-z]+/)?[a-z-]+\\.(html|js|css|svg)");
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> BUNDLED =
            Map.of("charts/uplot.js", UPLOT + "uPlot.esm.js", "styles/uplot.css", UPLOT + "uPlot.min.css");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Assets() {}

    static void send(Context http, String name) throws IOException {
        Matcher parts = NAME.matcher(name);
        try (InputStream file =
                parts.matches() ? Assets.class.getResourceAsStream(BUNDLED.getOrDefault(name, name)) : null) {
            if (file == null) {
                throw new Refusal(404, "There is no such file.");
            }
            http.contentType(TYPES.get(parts.group(1)) + "; charset=utf-8").result(file.readAllBytes());
        }
    }
}
