package org.myostream.signal.fatigue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.myostream.signal.fatigue.Corpus.Outcome;

/** Holds the rule to its measured accuracy, and repeats the choice of its constants. Prints the manual's figures. */
class AccuracyTest {
    private static Corpus corpus;

    private record Score(long caught, long holds, double medianPosition, long falseAlarms, long controls) {
        static Score of(List<Outcome> outcomes) {
            double[] positions = outcomes.stream()
                    .filter(Outcome::caught)
                    .mapToDouble(Outcome::position)
                    .toArray();
            long holds = outcomes.stream().filter(each -> each.of().hold()).count();
            long falseAlarms = outcomes.stream().filter(Outcome::falseAlarm).count();
            return new Score(
                    positions.length, holds, new Median().evaluate(positions), falseAlarms, outcomes.size() - holds);
        }

        /** A miss and a false alarm cost the same. Lateness counts only past 45 % of the hold. */
        double cost() {
            return holds - caught + falseAlarms + 50 * Math.max(0, medianPosition - 0.45);
        }
    }

    private record Candidate(int minEffortS, double standardErrors, int minFallPct, List<Outcome> outcomes) {
        Stream<Outcome> of(Predicate<Integer> people) {
            return outcomes.stream().filter(each -> people.test(each.of().person()));
        }

        @Override
        public String toString() {
            return minEffortS + " s, " + standardErrors + " standard errors, " + minFallPct + " %";
        }
    }

    @BeforeAll
    static void gradeTheRecordings() throws IOException {
        corpus = new Corpus();
    }

    @Test
    void theDefaultsCatchRealHoldsEarlyAndSpareTheControls() {
        List<Outcome> outcomes = corpus.judge(Map.of());
        Score score = Score.of(outcomes);
        List<String> wrong = outcomes.stream()
                .filter(each -> each.of().hold() ? !each.caught() : each.falseAlarm())
                .map(each -> each.of().name() + " at " + each.alertS())
                .toList();
        System.out.println("Defaults: " + score + ", wrong on " + wrong);

        assertThat(List.of(score.holds(), score.controls())).containsExactly(56L, 232L);
        assertThat(score.caught()).as("%s", wrong).isGreaterThanOrEqualTo(54);
        assertThat(score.falseAlarms()).as("%s", wrong).isLessThanOrEqualTo(1);
        assertThat(score.medianPosition()).isLessThan(0.42);
    }

    @Test
    void constantsChosenWithoutAPersonStillServeThatPerson() {
        List<Candidate> grid = grid();
        grid.forEach(candidate -> System.out.println(candidate + ": " + Score.of(candidate.outcomes())));
        List<Outcome> heldOut = new ArrayList<>();
        for (int person : grid.get(0)
                .of(any -> true)
                .map(each -> each.of().person())
                .distinct()
                .toList()) {
            Candidate chosen = choose(grid, other -> other != person);
            System.out.println(
                    "Without " + (person == Corpus.NOBODY ? "the exercises" : "person " + person) + ": " + chosen);
            chosen.of(other -> other == person).forEach(heldOut::add);
        }
        Score score = Score.of(heldOut);
        System.out.println("With everyone: " + choose(grid, any -> true) + "\nHeld out: " + score);

        assertThat(score.caught()).isGreaterThanOrEqualTo(54);
        assertThat(score.falseAlarms()).isLessThanOrEqualTo(4);
        assertThat(score.medianPosition()).isLessThanOrEqualTo(0.5);
    }

    /** The cheapest together with its neighbours in threshold, so that a plateau beats a lucky point. */
    private static Candidate choose(List<Candidate> grid, Predicate<Integer> people) {
        double[] costs = grid.stream()
                .mapToDouble(
                        candidate -> Score.of(candidate.of(people).toList()).cost())
                .toArray();
        return grid.get(IntStream.range(1, grid.size() - 1)
                .filter(i -> grid.get(i - 1).standardErrors() < grid.get(i).standardErrors()
                        && grid.get(i).standardErrors() < grid.get(i + 1).standardErrors())
                .boxed()
                .min(Comparator.comparingDouble(i -> costs[i - 1] + costs[i] + costs[i + 1]))
                .orElseThrow());
    }

    private static List<Candidate> grid() {
        List<Candidate> grid = new ArrayList<>();
        for (int minEffortS : new int[] {15, 18, 22, 27}) {
            for (int minFallPct : new int[] {5, 8}) {
                for (double errors = 3.5; errors <= 6.5; errors += 0.5) {
                    Map<String, String> settings = Map.of(
                            "fatigue.min_effort_s", String.valueOf(minEffortS),
                            "fatigue.standard_errors", String.valueOf(errors),
                            "fatigue.min_fall_pct", String.valueOf(minFallPct));
                    grid.add(new Candidate(minEffortS, errors, minFallPct, corpus.judge(settings)));
                }
            }
        }
        return grid;
    }
}
