package org.myostream.signal.gait;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the muscles of a leg show together. {@code leg} is left, right or unstated, and an undefined value is NaN. */
public sealed interface GaitFinding {
    /** Cycles are numbered from 1 on each leg. */
    record Cycle(String leg, long number, double startS, double endS) implements GaitFinding {}

    /**
     * All cycles of a leg.
     *
     * @param timedBy the channels that the cycles were found from
     * @param problem why there are no cycles, and what to do
     */
    record LegSummary(
            String leg,
            List<String> timedBy,
            long cycles,
            double meanS,
            double sdS,
            @Nullable String problem) implements GaitFinding {
        /** A cycle of one leg holds two steps. */
        public double stepsPerMinute() {
            return 2 * 60 / meanS;
        }
    }

    /**
     * One channel over the cycles in which it was usable throughout. The lists are empty if there were none.
     *
     * @param mean the envelope at 0, 1, ... 100 % of the cycle
     * @param phases high, medium or low for 0-10, 10-60, 60-90 and 90-100 %
     * @param finished false if the channel stopped without its last block
     */
    record MuscleSummary(
            String leg,
            String channel,
            long cycles,
            List<Double> mean,
            List<Double> sd,
            List<String> phases,
            ChannelFaults faults,
            boolean finished)
            implements GaitFinding {
        /** {@code good}, or the faults joined by commas. */
        public String quality() {
            String flags = Stream.of(
                            faults.saturatedS() > 0 ? "saturated" : "",
                            faults.silentS() > 0 ? "silent" : "",
                            faults.outOfRange() > 0 ? "out_of_range" : "",
                            finished ? "" : "unfinished")
                    .filter(flag -> !flag.isEmpty())
                    .collect(Collectors.joining(","));
            return flags.isEmpty() ? "good" : flags;
        }
    }
}
