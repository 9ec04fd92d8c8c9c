package org.myostream.study.records;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;

/**
 * The effort that a subject reported, on Borg's 0-10 scale. An impossible one throws {@link BadInputException}.
 *
 * @param session null if the rating is not tied to one
 * @param muscle null if it is for the whole body
 * @param atS seconds from the session's first sample, or null if it is for the session as a whole
 */
public record BorgRating(
        String study,
        String site,
        String subject,
        @Nullable String session,
        @Nullable String muscle,
        @Nullable Double atS,
        double rating) {

    public BorgRating {
        SubjectKey.requireName("study", study);
        SubjectKey.requireName("site", site);
        SubjectKey.requireName("subject", subject);
        if (session != null) {
            SubjectKey.requireName("session", session);
        }
        if (muscle != null) {
            SubjectKey.requireName("muscle", muscle);
        }
        if (atS != null && !(atS >= 0 && Double.isFinite(atS))) {
            throw new BadInputException("at_s is " + atS + ". Give seconds from the session's first sample.");
        }
        if (!(rating >= 0 && rating <= 10)) {
            throw new BadInputException("The rating is " + rating + ". Use Borg's 0-10 scale, not the 6-20 one.");
        }
    }

    SubjectKey subjectKey() {
        return new SubjectKey(study, site, subject);
    }

    /** A later rating of the same occasion replaces the earlier. */
    List<@Nullable Object> occasion() {
        return Arrays.<@Nullable Object>asList(study, site, subject, session, muscle, atS);
    }
}
