package org.myostream.study.dashboard.live;

import java.time.Instant;
import java.util.List;
import org.myostream.schemas.SessionKey;

/**
 * One session at a glance.
 *
 * @param upload whether its samples are not being recorded as they arrive
 * @param clockOff whether it is live although its site's clock says otherwise
 */
public record SessionCard(
        String study,
        String site,
        String subject,
        String session,
        Instant sessionStart,
        long durationS,
        boolean upload,
        boolean clockOff,
        List<MuscleCard> muscles) {

    public SessionKey key() {
        return new SessionKey(study, site, subject, session);
    }

    /** Whether only figures differ, which can wait. */
    public boolean sameStates(SessionCard other) {
        return upload == other.upload && states().equals(other.states());
    }

    private List<MuscleCard.State> states() {
        return muscles.stream().map(MuscleCard::state).toList();
    }
}
