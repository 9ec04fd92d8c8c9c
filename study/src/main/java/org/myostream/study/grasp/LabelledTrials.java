package org.myostream.study.grasp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;
import org.myostream.signal.grasp.Training;
import org.myostream.signal.grasp.Trial;
import org.myostream.signal.grasp.TrialFeatures;
import org.myostream.signal.grasp.TrialSetup;
import org.myostream.study.records.SubjectKey;
import org.myostream.study.sql.Database;
import org.myostream.study.sql.Row;

/**
 * A subject's stored trials that are fit to train on. A session's name is its label and its place in time:
 * {@code cyl-07} is the seventh trial of the grasp {@code cyl}.
 */
public final class LabelledTrials {
    private static final Pattern NAME = Pattern.compile("(.*?[^-_ .\\d])[-_ .]*(\\d{1,9})");

    private static final String CHANNELS = """
            SELECT session, muscle, rate_hz, unit, samples, profile_settings,
                list(feature ORDER BY feature) AS names, list(value ORDER BY feature) AS numbers
            FROM grasp_features JOIN sessions USING (study, site, subject, session, muscle)
            WHERE study = ? AND site = ? AND subject = ? GROUP BY ALL ORDER BY session, muscle""";

    private final String subject;
    private final SortedMap<String, List<Trial>> byGrasp = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    private record Numbered(String grasp, int number, Trial trial) {}

    /**
     * Reads the trials.
     *
     * @param grasps the labels to take; none for all that have at least half as many trials as the commonest
     * @throws BadInputException if fewer than two grasps are left
     */
    public LabelledTrials(Database database, SubjectKey key, List<String> grasps) {
        subject = key.subject();
        SortedMap<String, Trial> trials = new TreeMap<>();
        for (Row row : database.query(CHANNELS, key.study(), key.site(), key.subject())) {
            trials.computeIfAbsent(row.text("session"), session -> new Trial(new TreeMap<>()))
                    .channels()
                    .put(row.text("muscle"), channel(row));
        }
        usable(trials).stream()
                .sorted(Comparator.comparingInt(Numbered::number))
                .forEach(trial -> byGrasp.computeIfAbsent(trial.grasp, grasp -> new ArrayList<>())
                        .add(trial.trial));
        choose(grasps);
    }

    /** The trials and grasps that were left out, and why. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Splits the trials in time.
     *
     * @param holdOut how many of each grasp's last trials to keep out of training; null for a third
     */
    public Training split(@Nullable Integer holdOut) {
        int fewest = byGrasp.values().stream().mapToInt(List::size).min().orElseThrow();
        int most = fewest - Training.FEWEST_TRIALS;
        if (most < 0) {
            throw new BadInputException("A grasp of " + subject + " has only " + fewest + " trials. Record at least "
                    + Training.FEWEST_TRIALS + " of each, or leave it out with --grasps.");
        }
        if (holdOut != null && (holdOut < 0 || holdOut > most)) {
            throw new BadInputException("--hold-out is " + holdOut + ", but a grasp of " + subject + " has " + fewest
                    + " trials and training needs " + Training.FEWEST_TRIALS + ". Give 0 to " + most + ".");
        }
        return new Training(byGrasp, holdOut != null ? holdOut : Math.min(most, fewest / 3));
    }

    private static Trial.Channel channel(Row row) {
        List<?> names = (List<?>) Objects.requireNonNull(row.value("names"));
        double[] numbers = row.numbers("numbers");
        return new Trial.Channel(
                TrialSetup.of(
                        row.number("rate_hz"), row.text("unit"), row.integer("samples"), row.text("profile_settings")),
                TrialFeatures.NAMES.stream()
                        .map(name -> names.contains(name) ? numbers[names.indexOf(name)] : Double.NaN)
                        .toList());
    }

    /** Those that are named as trials, and were recorded in the commonest way. */
    private List<Numbered> usable(SortedMap<String, Trial> trials) {
        List<Numbered> usable = new ArrayList<>();
        if (trials.isEmpty()) {
            return usable;
        }
        Set<String> channels =
                commonest(trials.values().stream().map(trial -> trial.channels().keySet()));
        TrialSetup setup = commonest(trials.values().stream()
                .flatMap(trial -> trial.channels().values().stream())
                .map(Trial.Channel::setup));
        trials.forEach((session, trial) -> {
            Matcher name = NAME.matcher(session);
            Optional<String> fault = name.matches()
                    ? trial.fault(channels, setup)
                    : Optional.of("its name is not a grasp and a number, such as cyl-01");
            if (fault.isPresent()) {
                warnings.add("The trial " + session + " of " + subject + " is left out: " + fault.get() + ".");
            } else {
                trial.channels().keySet().retainAll(channels);
                usable.add(new Numbered(name.group(1), Integer.parseInt(name.group(2)), trial));
            }
        });
        return usable;
    }

    private static <T> T commonest(Stream<T> items) {
        Map<T, Long> counts =
                items.collect(Collectors.groupingBy(item -> item, LinkedHashMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private void choose(List<String> grasps) {
        for (String grasp : grasps) {
            if (!byGrasp.containsKey(grasp)) {
                throw new BadInputException(subject + " has no usable trials of '" + grasp + "'. Give --grasps some of "
                        + String.join(", ", byGrasp.keySet()) + ".");
            }
        }
        int most = byGrasp.values().stream().mapToInt(List::size).max().orElse(0);
        for (Map.Entry<String, List<Trial>> grasp : new TreeMap<>(byGrasp).entrySet()) {
            boolean rare = grasps.isEmpty() && 2 * grasp.getValue().size() < most;
            if (rare) {
                warnings.add("The grasp " + grasp.getKey() + " of " + subject + " is left out: it has "
                        + grasp.getValue().size() + " trials, and another " + most
                        + ". Name it in --grasps to keep it.");
            }
            if (rare || !(grasps.isEmpty() || grasps.contains(grasp.getKey()))) {
                byGrasp.remove(grasp.getKey());
            }
        }
        if (byGrasp.size() < 2) {
            throw new BadInputException(subject + " has usable trials of fewer than two grasps. Analyse trials with"
                    + " --profile grasp, in sessions named like cyl-01 and hook-01."
                    + (warnings.isEmpty() ? "" : " " + warnings.get(0)));
        }
    }
}
