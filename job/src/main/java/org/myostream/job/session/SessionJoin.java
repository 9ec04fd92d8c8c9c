package org.myostream.job.session;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.myostream.job.rows.SessionParts;
import org.myostream.schemas.JoinedAnalysis;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.SessionPart;
import org.myostream.schemas.Table;
import org.myostream.signal.gait.Activation;
import org.myostream.signal.gait.Walk;
import org.myostream.signal.grasp.TrialPart;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.profile.Profiles;

/**
 * The muscles of one session: takes the parts that their channels give, and gives the rows of the gait and grasp tables.
 * Each channel's parts must come in order; how the channels interleave does not matter. Not thread-safe.
 *
 * <p>No block says how many muscles its session has, so only the caller can tell when no other will appear.
 */
public final class SessionJoin {
    /** The tables that get their rows from here, and not from single channels. */
    public static final Set<Table> TABLES =
            Set.of(Table.GAIT_CYCLES, Table.GAIT_LEGS, Table.GAIT_MUSCLES, Table.GAIT_PROFILES, Table.GRASP_TRIALS);

    private final SessionKey session;
    private final Instant start;
    private @Nullable Walk walk;
    private @Nullable TrialJoin trial;

    /** How near its end a session seems. */
    public enum Progress {
        UNDER_WAY,
        /** The muscle that got furthest has closed, and another has stopped short without closing. */
        STRAGGLING,
        /** Every muscle seen so far has closed. */
        CLOSED
    }

    private SessionJoin(SessionKey session, Instant start) {
        this.session = session;
        this.start = start;
    }

    /** Opens the session that {@code first} belongs to, without taking the part. */
    public static SessionJoin open(SessionPart first) {
        return new SessionJoin(keyOf(first), first.getSessionStart());
    }

    public static SessionKey keyOf(SessionPart part) {
        return new SessionKey(part.getStudy(), part.getSite(), part.getSubject(), part.getSession());
    }

    /** Ignores what a channel sends after its session was finished without it. */
    public void accept(SessionPart part, Profiles profiles, GraspModels models, Consumer<SpecificRecord> out) {
        JoinRows rows = new JoinRows(session, start, out);
        // A channel keeps its profile across a restart that drops that profile from the study's file.
        Profile profile = profiles.named(
                profiles.names().contains(part.getProfile())
                        ? part.getProfile()
                        : part.getAnalysis().name());
        if (part.getAnalysis() == JoinedAnalysis.gait) {
            Activation activation = SessionParts.activation(part);
            if (walk == null && activation.first()) {
                walk = new Walk(profile.gait());
            }
            if (walk != null) {
                walk.accept(part.getMuscle(), activation, rows);
            }
        } else {
            TrialPart news = SessionParts.trial(part);
            if (trial == null) {
                trial = new TrialJoin();
            }
            trial.add(part, news, profile.description());
            if (news.closed()) {
                trial.classifyIfReady(rows, models);
            }
        }
    }

    /** Whether there is anything to keep. */
    public boolean isEmpty() {
        return walk == null && trial == null;
    }

    public Progress progress() {
        if (trial != null && !trial.allClosed()) {
            return Progress.UNDER_WAY;
        }
        if (walk == null || walk.allClosed()) {
            return Progress.CLOSED;
        }
        return walk.leaderClosed() ? Progress.STRAGGLING : Progress.UNDER_WAY;
    }

    /** Waits for no more muscles, and gives the rows that were held back. The join is then spent. */
    public void finish(GraspModels models, Consumer<SpecificRecord> out) {
        JoinRows rows = new JoinRows(session, start, out);
        if (walk != null) {
            walk.finish(rows);
        }
        if (trial != null) {
            trial.finish(rows, models);
        }
    }

    /** Writes the state, in the layout that the job's serializer gives a version to. */
    public void save(DataOutput out) throws IOException {
        for (String name : List.of(session.study(), session.site(), session.subject(), session.session())) {
            out.writeUTF(name);
        }
        out.writeLong(start.toEpochMilli());
        out.writeBoolean(walk != null);
        if (walk != null) {
            walk.save(out);
        }
        out.writeBoolean(trial != null);
        if (trial != null) {
            trial.save(out);
        }
    }

    public static SessionJoin restore(DataInput in) throws IOException {
        SessionKey session = new SessionKey(in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF());
        SessionJoin join = new SessionJoin(session, Instant.ofEpochMilli(in.readLong()));
        join.walk = in.readBoolean() ? Walk.restore(in) : null;
        join.trial = in.readBoolean() ? TrialJoin.restore(in) : null;
        return join;
    }
}
