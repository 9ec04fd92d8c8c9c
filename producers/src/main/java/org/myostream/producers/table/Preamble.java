package org.myostream.producers.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import org.myostream.producers.recording.SourceUnit;
import org.myostream.producers.recording.Vocabulary;

/** Reads the rate, unit and start from the lines above any table, in the ways that programs commonly write them. */
final class Preamble {
    private static final String NUMBER = "(\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?)";
    private static final String KEY_START = "(?:^[\\s#%/;,*]*|[,;] *)";
    private static final String THEN = "[\\s:=,;]*";
    private static final String RATE =
            "(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|samples per second|frequency|rate|fs"
                    + "|(?:frecuencia|tasa)(?: de muestreo)?|abtastrate)";

    private Preamble() {}

    static void read(Layout layout) {
        List<Double> rates = rates(layout).stream().distinct().toList();
        if (rates.size() == 1 && layout.columns.stream().allMatch(column -> Double.isNaN(column.rateHz))) {
            layout.stateRate(rates.get(0));
        }
        for (Matcher unit : layout.find(KEY_START + "(?:units?|unidad(?:es)?)[\\s:=,;]+([^\\s,;]+)[\\s,;]*$")) {
            if (SourceUnit.parse(unit.group(1)).isPresent()) {
                layout.columns.stream()
                        .filter(column -> column.unit.isEmpty() && column.notEmg == null)
                        .forEach(column -> column.unit = unit.group(1));
            }
        }
        // Only these keys, since a header may also hold a date of birth.
        layout.start = layout
                .find("^[\\s#%]*(?:start(?:ed)?|recorded|date|fecha|inicio)(?:[ /_]?(?:date|time|y hora|at|on))?" + THEN
                        + "(\\d.*?)[\\s,;]*$")
                .stream()
                .map(stamp -> ClockTime.instant(stamp.group(1)))
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(null);
    }

    private static List<Double> rates(Layout layout) {
        List<Double> rates = new ArrayList<>();
        for (Matcher rate :
                layout.find(KEY_START + RATE + "(?:[ _]?[(\\[]?(k?)hz[)\\]]?)?" + THEN + NUMBER + " ?(khz)?")) {
            boolean kilo = rate.group(3) != null
                    || (rate.group(1) != null && !rate.group(1).isEmpty());
            // No EMG is sampled at 1.000 Hz or 2,000 Hz in any other sense than thousands.
            boolean grouped = !kilo && rate.group(2).matches("[1-9]\\d?[.,]000");
            rates.add(Layout.number(rate.group(2)) * (kilo || grouped ? 1000 : 1));
        }
        for (Matcher interval :
                layout.find(KEY_START + "(?:sampl(?:e|ing) )?interval" + THEN + NUMBER + " ?(\\p{L}+)")) {
            addInterval(interval, rates);
        }
        for (Matcher interval : layout.find("^" + NUMBER + " ?(\\p{L}+)/sample")) {
            addInterval(interval, rates);
        }
        // Some programs write a row of keys with a row of values under it.
        List<Head.Row> rows = layout.head.preamble();
        for (int i = 0; i + 1 < rows.size(); i++) {
            List<String> keys = rows.get(i).cells();
            for (int column = 0; column < keys.size() && rates.isEmpty(); column++) {
                double below = Layout.number(rows.get(i + 1).cell(column));
                if (below > 0 && keys.get(column).matches("(?i)" + RATE)) {
                    rates.add(below);
                }
            }
        }
        return rates;
    }

    private static void addInterval(Matcher interval, List<Double> rates) {
        Double unitSeconds = Vocabulary.seconds(interval.group(2));
        if (unitSeconds != null) {
            rates.add(Fit.rateOfInterval(interval.group(1), unitSeconds));
        }
    }
}
