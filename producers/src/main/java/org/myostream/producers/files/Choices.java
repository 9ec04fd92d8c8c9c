package org.myostream.producers.files;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.recording.SourceUnit;

/** What the user said about a file. Null, or no channels, leaves the choice to the file. */
public record Choices(
        @Nullable String study,
        @Nullable String site,
        @Nullable String subject,
        @Nullable String session,
        @Nullable String profile,
        @Nullable Double rateHz,
        @Nullable SourceUnit unit,
        @Nullable Double gain,
        @Nullable Double mainsHz,
        @Nullable Instant start,
        List<String> channels) {}
