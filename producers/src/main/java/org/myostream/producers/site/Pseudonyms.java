package org.myostream.producers.site;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.myostream.schemas.BadInputException;

/**
 * Replaces names with codes that only the holder of the site's key can reproduce: the first 80 bits of
 * HMAC-SHA256(key, kind + ":" + name). Changing this formula would split every subject's history.
 */
public final class Pseudonyms {
    private static final int MIN_KEY_BYTES = 16;
    private static final int MAX_KEY_BYTES = 4096;
    private static final int CODE_BYTES = 10;
    private static final String ALGORITHM = "HmacSHA256";

    private final SecretKeySpec key;

    private Pseudonyms(SecretKeySpec key) {
        this.key = key;
    }

    /** The key is the file's bytes, less the byte-order mark and white space that an editor may put round them. */
    public static Pseudonyms load(Path keyFile) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(keyFile)) {
            bytes = in.readNBytes(MAX_KEY_BYTES + 1);
        }
        String key = new String(bytes, StandardCharsets.ISO_8859_1)
                .replaceFirst("^\u00ef\u00bb\u00bf", "")
                .strip();
        if (key.length() < MIN_KEY_BYTES || bytes.length > MAX_KEY_BYTES) {
            throw new BadInputException("The site key in " + keyFile + " must be " + MIN_KEY_BYTES + " to "
                    + MAX_KEY_BYTES + " bytes long. Make one with: openssl rand -hex 32");
        }
        return new Pseudonyms(new SecretKeySpec(key.getBytes(StandardCharsets.ISO_8859_1), ALGORITHM));
    }

    public String subject(String id) {
        return "p-" + code("subject:" + id);
    }

    public String session(String name) {
        return "s-" + code("session:" + name);
    }

    private String code(String text) {
        // macOS spells accents in file names differently from Windows.
        byte[] message = Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(StandardCharsets.UTF_8);
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return HexFormat.of().formatHex(mac.doFinal(message), 0, CODE_BYTES);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + ALGORITHM, e);
        }
    }
}
