package org.myostream.study.dashboard.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Whoever made a request.
 *
 * @param name null where there are no tokens
 * @param site the only site they may see, or null for all
 * @param until when their sign-in ends
 */
public record Viewer(@Nullable String name, @Nullable String site, Instant until) {
    public static final Viewer LOCAL = new Viewer(null, null, Instant.MAX);

    public boolean sees(String someSite) {
        return site == null || site.equals(someSite);
    }
}
