package org.myostream.signal.finding;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is wrong with a window, if anything.
 *
 * @param flags one bit for each {@link Flag}, by ordinal
 * @param overflows steps in which the converter overflowed to the other end of its range. A few
 *     leave the window good and its median frequency usable, but spoil features that weigh high frequencies.
 */
public record Quality(int flags, int overflows) {
    public static final Quality GOOD = new Quality(0, 0);

    private static final List<String> LABELS = IntStream.range(0, 1 << Flag.values().length)
            .mapToObj(Quality::join)
            .toList();

    /** The faults, the most telling first. */
    public enum Flag {
        FLAT,
        MAINS,
        CLIPPED,
        MOVEMENT,
        NOISE,
        AFTER_GAP;

        // Bits are never stored or sent, so the order of the flags may change.
        @SuppressWarnings("EnumOrdinal")
        public int bit() {
            return 1 << ordinal();
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean good() {
        return flags == 0;
    }

    public boolean has(Flag flag) {
        return (flags & flag.bit()) != 0;
    }

    /** Whether the window shows something other than a muscle: nothing, hum or noise. */
    public boolean lacksMuscle() {
        return has(Flag.FLAT) || has(Flag.MAINS) || has(Flag.NOISE);
    }

    /** {@code good}, or the flags joined by commas. */
    public String label() {
        return LABELS.get(flags);
    }

    private static String join(int flags) {
        return flags == 0
                ? "good"
                : Stream.of(Flag.values())
                        .filter(flag -> (flags & flag.bit()) != 0)
                        .map(Flag::label)
                        .collect(Collectors.joining(","));
    }
}
