package org.myostream.job.topology;

import java.io.Serializable;
import java.time.Duration;

/**
 * How the job treats channels.
 *
 * @param profilesYaml the text of the study's profiles file; empty for the built-in ones alone
 * @param signalLostAfter the silence that raises {@code signal_lost}
 * @param abandonAfter the silence that closes a session
 */
public record AnalysisRules(String profilesYaml, Duration signalLostAfter, Duration abandonAfter)
        implements Serializable {
    private static final Duration NEVER = Duration.ofDays(1_000_000);

    /** Silence means nothing in a replay. There, a channel or session ends when the watermark reaches its timestamp. */
    static AnalysisRules forReplay(String profilesYaml) {
        return new AnalysisRules(profilesYaml, NEVER, NEVER);
    }

    boolean isReplay() {
        return signalLostAfter.equals(NEVER);
    }
}
