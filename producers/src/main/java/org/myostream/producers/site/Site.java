package org.myostream.producers.site;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A clinic's standing choices.
 *
 * @param defaults values for the flags {@code study}, {@code site}, {@code profile} and {@code mains}, by name
 * @param muscles by channel name in lower case, or by channel number
 */
public record Site(
        Map<String, String> defaults,
        Map<String, String> muscles,
        @Nullable Pseudonyms pseudonyms) {

    public static final Site NONE = new Site(Map.of(), Map.of(), null);

    /** Either file may be absent. {@code keyFile} wins over the key that the site file names. */
    public static Site load(@Nullable Path siteFile, @Nullable Path keyFile) throws IOException {
        if (siteFile != null) {
            return new SiteFile(siteFile).read(keyFile);
        }
        return keyFile == null ? NONE : new Site(Map.of(), Map.of(), Pseudonyms.load(keyFile));
    }

    /** The muscle that the site gives the channel of this name. */
    public Optional<String> muscleNamed(String channel) {
        return Optional.ofNullable(muscles.get(channel.toLowerCase(Locale.ROOT)));
    }

    /** The muscle for a channel's name, else for its number from 1, else the name itself. */
    public String muscle(String channel, int number) {
        return muscleNamed(channel).orElseGet(() -> muscles.getOrDefault(Integer.toString(number), channel));
    }

    /** The subject's id as it may leave the clinic. */
    public String subject(String id) {
        return pseudonyms == null ? id : pseudonyms.subject(id);
    }

    /** A session name that was taken from a file's name, as it may leave the clinic. */
    public String session(String name) {
        return pseudonyms == null ? name : pseudonyms.session(name);
    }
}
