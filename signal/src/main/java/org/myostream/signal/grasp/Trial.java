package org.myostream.signal.grasp;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;

/** The closed channels of one trial, by name. */
public record Trial(SortedMap<String, Channel> channels) {
    /** The features are in the order of {@link TrialFeatures#NAMES}. */
    public record Channel(TrialSetup setup, List<Double> features) {}

    /** Why this trial cannot stand beside those with these channels and this setup, as in "it has no channel ch2". */
    public Optional<String> fault(Collection<String> needed, TrialSetup setup) {
        for (String name : needed) {
            Channel channel = channels.get(name);
            if (channel == null) {
                return Optional.of("it has no channel " + name);
            }
            Optional<String> fault = channel.features.stream().allMatch(Double::isFinite)
                    ? setup.difference(channel.setup)
                    : Optional.of("is flat or empty");
            if (fault.isPresent()) {
                return Optional.of("its channel " + name + " " + fault.get());
            }
        }
        return Optional.empty();
    }

    double[] scaled(List<Predictor> predictors) {
        return predictors.stream()
                .mapToDouble(predictor -> TrialFeatures.scaled(
                        predictor.feature(),
                        Objects.requireNonNull(channels.get(predictor.channel()))
                                .features
                                .get(TrialFeatures.NAMES.indexOf(predictor.feature()))))
                .toArray();
    }
}
