package org.myostream.schemas;

import java.nio.charset.StandardCharsets;

/** Names one recording of one subject. */
public record SessionKey(String study, String site, String subject, String session) {
    public static SessionKey of(SampleBlock block) {
        return new SessionKey(block.getStudy(), block.getSite(), block.getSubject(), block.getSession());
    }

    public ChannelKey channel(String muscle) {
        return new ChannelKey(study, site, subject, session, muscle);
    }

    /** The Kafka key, which keeps a session's muscles ordered and together. */
    public byte[] kafkaKey() {
        return toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Spelled out because saved state is laid out by it, and a record's own hash may differ between JDKs. */
    @Override
    public int hashCode() {
        return ((study.hashCode() * 31 + site.hashCode()) * 31 + subject.hashCode()) * 31 + session.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SessionKey key
                && session.equals(key.session)
                && subject.equals(key.subject)
                && site.equals(key.site)
                && study.equals(key.study);
    }

    @Override
    public String toString() {
        return study + "/" + site + "/" + subject + "/" + session;
    }
}
