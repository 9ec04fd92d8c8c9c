package org.myostream.producers.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.site.Site;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.SessionKey;

/**
 * What to record from a device, and under which names.
 *
 * @param mainsHz null to find it in the first seconds of each session
 * @param channels names, or numbers from 1 that do not count a time column; none for all
 * @param muscles a name for each recorded channel; none to take them from the site or the device
 * @param seconds how much signal to record before stopping; may be infinite
 */
public record SessionPlan(
        SessionKey key,
        String profile,
        @Nullable Double mainsHz,
        List<String> channels,
        List<String> muscles,
        Site site,
        double seconds) {

    private static final int MAX_CHANNELS = 256;

    /** A column of the device's rows, and the muscle it is recorded as. */
    record Lane(int column, String muscle) {}

    public SessionPlan {
        if (!(seconds > 0)) {
            throw new BadInputException("--seconds must be positive.");
        }
    }

    SessionKey trial(int number) {
        String session = String.format(Locale.ROOT, "%s-%02d", key.session(), number);
        return new SessionKey(key.study(), key.site(), key.subject(), session);
    }

    /** Where the device names no channels, they are ch1, ch2 and so on. */
    List<Lane> lanes(List<String> deviceNames, int columns) {
        List<String> names = deviceNames.size() == columns
                ? deviceNames
                : IntStream.rangeClosed(1, columns).mapToObj(n -> "ch" + n).toList();
        List<Integer> chosen = channels.isEmpty()
                ? IntStream.range(0, columns).boxed().toList()
                : channels.stream()
                        .map(channel -> column(channel.strip(), names))
                        .toList();
        if (chosen.size() > MAX_CHANNELS) {
            throw new BadInputException("The device sends " + columns + " numbers a row, and the limit is "
                    + MAX_CHANNELS + " channels. Send one sample of each channel a line, or choose with --channels.");
        }
        if (!muscles.isEmpty() && muscles.size() != chosen.size()) {
            throw new BadInputException("--muscles gives " + muscles.size() + " names for " + chosen.size()
                    + " channels. Name each one, or choose fewer with --channels.");
        }
        List<Lane> lanes = new ArrayList<>();
        for (int column : chosen) {
            String muscle = muscles.isEmpty()
                    ? site.muscle(names.get(column), column + 1)
                    : muscles.get(lanes.size()).strip();
            if (lanes.stream().anyMatch(lane -> lane.muscle().equals(muscle))) {
                throw new BadInputException("Two channels are called " + muscle + ". Name them apart with --muscles.");
            }
            lanes.add(new Lane(column, muscle));
        }
        return lanes;
    }

    private static int column(String channel, List<String> names) {
        for (int column = 0; column < names.size(); column++) {
            if (names.get(column).equalsIgnoreCase(channel) || channel.equals(Integer.toString(column + 1))) {
                return column;
            }
        }
        throw new BadInputException("The device has no channel " + channel + ". Choose --channels from "
                + String.join(", ", names) + ", or their numbers from 1.");
    }
}
