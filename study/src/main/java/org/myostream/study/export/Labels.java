package org.myostream.study.export;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives names short ASCII stand-ins that differ from each other even where a file system ignores case. */
final class Labels {
    private final Pattern illegal;
    private final int longest;
    private final Set<String> taken = new HashSet<>();

    private Labels(String illegal, int longest) {
        this.illegal = Pattern.compile(illegal);
        this.longest = longest;
    }

    /** For the entities in a BIDS file's name. */
    static Labels forEntities() {
        return new Labels("^(sub|ses)-|[^A-Za-z0-9]", 40);
    }

    /** For the signals of a BDF file. */
    static Labels forSignals() {
        return new Labels("^[^A-Za-z0-9]+|[^A-Za-z0-9_.-]", 16);
    }

    /** A label that has not been given before: the name's legal characters, then if need be {@code x2}, {@code x3}... */
    String next(String name) {
        String legal = illegal.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("");
        for (int n = 1; ; n++) {
            String suffix = n > 1 || legal.isEmpty() ? "x" + n : "";
            String label = legal.substring(0, Math.min(legal.length(), longest - suffix.length())) + suffix;
            if (taken.add(label.toLowerCase(Locale.ROOT))) {
                return label;
            }
        }
    }
}
