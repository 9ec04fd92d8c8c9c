package org.myostream.schemas;

/** Names one muscle of one session. */
public record ChannelKey(String study, String site, String subject, String session, String muscle) {
    public static ChannelKey of(SampleBlock block) {
        return new ChannelKey(
                block.getStudy(), block.getSite(), block.getSubject(), block.getSession(), block.getMuscle());
    }

    public SessionKey sessionKey() {
        return new SessionKey(study, site, subject, session);
    }

    /** Spelled out because saved state is laid out by it, and a record's own hash may differ between JDKs. */
    @Override
    public int hashCode() {
        return sessionKey().hashCode() * 31 + muscle.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ChannelKey key
                && muscle.equals(key.muscle)
                && sessionKey().equals(key.sessionKey());
    }

    @Override
    public String toString() {
        return sessionKey() + "/" + muscle;
    }
}
