package org.myostream.study.records;

import org.myostream.schemas.BadInputException;
import org.myostream.schemas.BlockRules;

/** Names one subject, as the first three columns of every table do. */
public record SubjectKey(String study, String site, String subject) {
    /** Itself, provided that a recording could carry these names. */
    SubjectKey checked() {
        requireName("study", study);
        requireName("site", site);
        requireName("subject", subject);
        return this;
    }

    static void requireName(String field, String name) {
        BlockRules.idFault(field, name, BlockRules.MAX_ID_BYTES).ifPresent(fault -> {
            throw new BadInputException(fault);
        });
    }
}
