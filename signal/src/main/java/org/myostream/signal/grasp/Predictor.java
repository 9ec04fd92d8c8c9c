package org.myostream.signal.grasp;

import java.util.Collection;
import java.util.List;

/** One feature of one channel. */
public record Predictor(String channel, String feature) {
    static List<Predictor> all(Collection<String> channels) {
        return channels.stream()
                .flatMap(channel -> TrialFeatures.NAMES.stream().map(feature -> new Predictor(channel, feature)))
                .toList();
    }
}
