package org.myostream.study.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;

/** The style and the script that every report carries. */
final class Assets {
    /** uPlot draws at the ratio that this name has in its scope. Three is about 300 dpi on paper. */
    static final String SCRIPT = "{const devicePixelRatio = 3;\n"
            + text("/META-INF/resources/webjars/uplot/1.6.30/dist/uPlot.iife.min.js") + text("figures.js") + "}";

    static final String STYLE = text("report.css");

    /** Lets the browser run these two and nothing else, and fetch nothing. */
    static final String POLICY = "default-src 'none'; script-src " + hash(SCRIPT) + "; style-src " + hash(STYLE)
            + "; img-src data:; base-uri 'none'; form-action 'none'";

    private Assets() {}

    /** A browser hashes text after it has turned every line ending into a line feed. */
    static String text(String resource) {
        try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
