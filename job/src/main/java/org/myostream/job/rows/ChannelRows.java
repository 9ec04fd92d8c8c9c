package org.myostream.job.rows;

import org.apache.avro.specific.SpecificRecord;
import org.myostream.schemas.SampleBlock;

/** Fills the columns that every per-channel table starts with. */
public final class ChannelRows {
    private ChannelRows() {}

    /** Sets study, site, subject, session, muscle and session_start, which must be the row's first six fields. */
    public static <T extends SpecificRecord> T keyed(T row, SampleBlock channel) {
        row.put(0, channel.getStudy());
        row.put(1, channel.getSite());
        row.put(2, channel.getSubject());
        row.put(3, channel.getSession());
        row.put(4, channel.getMuscle());
        row.put(5, channel.getSessionStart());
        return row;
    }
}
