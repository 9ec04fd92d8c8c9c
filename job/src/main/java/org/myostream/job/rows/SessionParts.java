package org.myostream.job.rows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.myostream.schemas.JoinedAnalysis;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.SessionPart;
import org.myostream.signal.gait.Activation;
import org.myostream.signal.grasp.TrialPart;

/** Packs the findings that need a session's other muscles for their way to the join, and unpacks them there. */
public final class SessionParts {
    private SessionParts() {}

    private interface Writing {
        void to(DataOutput out) throws IOException;
    }

    private interface Reading<T> {
        T from(DataInput in) throws IOException;
    }

    static SessionPart of(SampleBlock channel, Activation activation) {
        return pack(channel, JoinedAnalysis.gait, activation::write);
    }

    static SessionPart of(SampleBlock channel, TrialPart trial) {
        return pack(channel, JoinedAnalysis.grasp, trial::write);
    }

    public static Activation activation(SessionPart part) {
        return unpack(part, Activation::read);
    }

    public static TrialPart trial(SessionPart part) {
        return unpack(part, TrialPart::read);
    }

    private static SessionPart pack(SampleBlock channel, JoinedAnalysis analysis, Writing finding) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            finding.to(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        SessionPart part = ChannelRows.keyed(new SessionPart(), channel);
        part.setProfile(channel.getProfile());
        part.setRateHz(channel.getRateHz());
        part.setUnit(channel.getUnit().name());
        part.setAnalysis(analysis);
        part.setPayload(ByteBuffer.wrap(bytes.toByteArray()));
        return part;
    }

    private static <T> T unpack(SessionPart part, Reading<T> finding) {
        byte[] bytes = new byte[part.getPayload().remaining()];
        part.getPayload().duplicate().get(bytes);
        try {
            return finding.from(new DataInputStream(new ByteArrayInputStream(bytes)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
