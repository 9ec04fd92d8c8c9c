package org.myostream.signal.gait;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The leg and the muscle that a channel's name means: {@code R_VM}, {@code RVM} and {@code Vastus Med. (right)} agree.
 * The name of a muscle unknown here is kept, less its side, case and punctuation.
 */
public record MuscleName(String leg, String muscle) {
    static final String UNSTATED = "unstated";

    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern DEVICE_WORD = Pattern.compile("(s?emg|voltage|sensor|ch|[uµμm]?v|m)?\\d*");
    private static final Map<String, String> SIDES =
            Map.of("l", "left", "lt", "left", "left", "left", "r", "right", "rt", "right", "right", "right");

    /** GM and GL are left out: to some they are the gastrocnemii, to others the glutei. */
    private static final Map<String, String> SPELLINGS = spellings(
            "adductorlongus al addl addlong adductor",
            "vastusmedialis vm vmo vmed vasmed vastmed vastusmed vastusmedialisobliquus",
            "semitendinosus st semt semiten semitend medialhamstring medialhamstrings",
            "gluteusmaximus ma gmax glmax glutmax gluteusmax",
            "rectusfemoris rf recfem rectfem rectusfem",
            "vastuslateralis vl vlo vlat vaslat vastlat vastuslat",
            "bicepsfemoris bf bflh bifem bicfem bicepsfem lateralhamstring lateralhamstrings",
            "gluteusmedius me gmed glmed glutmed gluteusmed",
            "tibialisanterior ta tibant tibialisant");

    public static MuscleName of(String channel) {
        String leg = UNSTATED;
        List<String> words = new ArrayList<>();
        for (String word : SEPARATORS.split(channel.toLowerCase(Locale.ROOT), -1)) {
            if (SIDES.containsKey(word) && leg.equals(UNSTATED)) {
                leg = SIDES.get(word);
            } else {
                words.add(word);
            }
        }
        String bare = words.stream()
                .filter(word -> !DEVICE_WORD.matcher(word).matches())
                .collect(Collectors.joining());
        String known = SPELLINGS.get(bare);
        if (known != null) {
            return new MuscleName(leg, known);
        }
        for (Map.Entry<String, String> side : SIDES.entrySet()) {
            String rest = bare.startsWith(side.getKey())
                    ? SPELLINGS.get(bare.substring(side.getKey().length()))
                    : null;
            if (rest != null && leg.equals(UNSTATED)) {
                return new MuscleName(side.getValue(), rest);
            }
        }
        return new MuscleName(leg, String.join("", words));
    }

    /** The distinct muscles that these names mean, in order. */
    static List<String> muscles(List<String> names) {
        return names.stream().map(name -> of(name).muscle).distinct().toList();
    }

    private static Map<String, String> spellings(String... lines) {
        Map<String, String> spellings = new HashMap<>();
        for (String line : lines) {
            List<String> names = List.of(line.split(" ", -1));
            names.forEach(name -> spellings.put(name, names.get(0)));
        }
        return Map.copyOf(spellings);
    }
}
