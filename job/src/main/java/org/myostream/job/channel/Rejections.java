package org.myostream.job.channel;

import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BlockRules;
import org.myostream.schemas.RejectCode;
import org.myostream.schemas.RejectedRow;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Wire;

/** Makes the rows of the {@code rejected} table. */
public final class Rejections {
    private static final long LATEST_MS = Instant.parse("2200-01-01T00:00:00Z").toEpochMilli();

    private Rejections() {}

    public static RejectedRow ofBytes(byte[] bytes, Origin origin, RejectCode code, String reason) {
        RejectedRow row = new RejectedRow();
        row.setCode(code);
        row.setReason(reason);
        row.setTopic(origin.topic());
        row.setPartition(origin.partition());
        row.setOffset(origin.offset());
        row.setReceivedAt(Instant.ofEpochMilli(Math.max(0, Math.min(origin.timestampMs(), LATEST_MS))));
        row.setBytes(ByteBuffer.wrap(bytes));
        return row;
    }

    /** Names that are themselves at fault are left out, since the study and the site become folders. */
    public static RejectedRow of(Arrival arrival, RejectCode code, String reason) {
        SampleBlock block = arrival.block();
        RejectedRow row = ofBytes(Wire.BLOCKS.encode(block), arrival.origin(), code, reason);
        row.setStudy(usable(block.getStudy(), BlockRules.MAX_PLACE_BYTES));
        row.setSite(code == RejectCode.wrong_site ? null : usable(block.getSite(), BlockRules.MAX_PLACE_BYTES));
        row.setSubject(usable(block.getSubject(), BlockRules.MAX_ID_BYTES));
        row.setSession(usable(block.getSession(), BlockRules.MAX_ID_BYTES));
        row.setMuscle(usable(block.getMuscle(), BlockRules.MAX_ID_BYTES));
        return row;
    }

    public static RejectedRow conflict(Arrival arrival) {
        return of(
                arrival,
                RejectCode.session_conflict,
                "The session '" + arrival.block().getSession() + "' already holds another recording of this muscle, or"
                        + " one with another start time. Send this one again under a new --session.");
    }

    private static @Nullable String usable(String id, int maxBytes) {
        return BlockRules.idFault("name", id, maxBytes).isEmpty() ? id : null;
    }
}
