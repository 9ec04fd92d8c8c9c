package org.myostream.study.records;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Somebody has seen an alert.
 *
 * @param by the name of their access token, or null where there are no tokens
 */
public record Acknowledgement(
        String study,
        String site,
        String subject,
        String eventId,
        Instant at,
        @Nullable String by) {
    SubjectKey subjectKey() {
        return new SubjectKey(study, site, subject);
    }
}
