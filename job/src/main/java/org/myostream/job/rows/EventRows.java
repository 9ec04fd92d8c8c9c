package org.myostream.job.rows;

import static org.myostream.job.rows.Values.orNull;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.UUID;
import org.myostream.schemas.EventKind;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Severity;
import org.myostream.signal.finding.Alert;
import org.myostream.signal.finding.Evidence;

/** Makes the rows of {@code events}. */
public final class EventRows {
    private EventRows() {}

    /** The channel fell silent after the sample before {@code index}. */
    public static EventRow signalLost(SampleBlock channel, long index, Duration silence) {
        EventRow row = event(
                channel,
                EventKind.signal_lost,
                Severity.warning,
                index,
                "No samples for " + silence.toSeconds()
                        + " s, so this muscle is not being watched. Check the device, its computer and the network.");
        row.setAtS(row.getAtS() + (double) silence.toMillis() / 1000);
        return row;
    }

    static EventRow alert(SampleBlock channel, Alert alert) {
        EventKind kind = EventKind.valueOf(lowerCase(alert.kind()));
        EventRow row = event(channel, kind, Severity.valueOf(lowerCase(alert.level())), alert.at(), alert.message());
        Evidence evidence = alert.evidence();
        Evidence.Jasa jasa = evidence.jasa();
        row.setCause(alert.cause());
        row.setBaselineMdfHz(orNull(evidence.baselineMdfHz()));
        row.setCurrentMdfHz(orNull(evidence.currentMdfHz()));
        row.setSlopePctPerMin(orNull(evidence.slopePctPerMin()));
        row.setSlopeSePctPerMin(orNull(evidence.slopeSePctPerMin()));
        row.setAmplitudeChangePct(orNull(evidence.amplitudeChangePct()));
        row.setJasa(jasa == null ? null : lowerCase(jasa));
        row.setSpectrumShiftPct(orNull(evidence.spectrumShiftPct()));
        row.setDominantHz(orNull(evidence.dominantHz()));
        row.setAmplitudeMv(orNull(evidence.amplitudeMv()));
        return row;
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** An event that became known once the samples before {@code index} were in. Its id depends on no clock. */
    static EventRow event(SampleBlock channel, EventKind kind, Severity severity, long index, String message) {
        String identity = String.join(
                "\n",
                channel.getStudy(),
                channel.getSite(),
                channel.getSubject(),
                channel.getSession(),
                channel.getMuscle(),
                kind.name(),
                severity.name(),
                Long.toString(index));
        EventRow row = ChannelRows.keyed(new EventRow(), channel);
        row.setEventId(UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                .toString());
        row.setKind(kind);
        row.setSeverity(severity);
        row.setAtS((double) index / channel.getRateHz());
        row.setMessage(message);
        return row;
    }
}
