package org.myostream.signal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Features;
import org.myostream.signal.finding.Window;
import org.myostream.signal.profile.Profiles;

/** Expected values come from the NumPy oracle; each file's first line gives the versions. */
class OracleTest {
    private static final double RELATIVE = 1e-6;

    private static final Map<String, ToDoubleFunction<Features>> FEATURES = Map.ofEntries(
            Map.entry("rms", f -> f.time().rms()),
            Map.entry("mav", f -> f.time().mav()),
            Map.entry("iemg", f -> f.time().iemg()),
            Map.entry("wl", f -> f.time().wl()),
            Map.entry("zc", f -> f.time().zc()),
            Map.entry("ssc", f -> f.time().ssc()),
            Map.entry("wamp", f -> f.time().wamp()),
            Map.entry("variance", f -> f.time().variance()),
            Map.entry("std", f -> f.time().std()),
            Map.entry("skewness", f -> f.time().skewness()),
            Map.entry("kurtosis", f -> f.time().kurtosis()),
            Map.entry("energy", f -> f.time().energy()),
            Map.entry("mnf_hz", f -> f.spectrum().mnfHz()),
            Map.entry("mdf_hz", f -> f.spectrum().mdfHz()),
            Map.entry("log_finsm5", f -> f.spectrum().logFinsm5()),
            Map.entry("wavelet_entropy", Features::waveletEntropy));

    @ParameterizedTest
    @CsvSource({"500,60", "1000,50", "1000,0", "1259.26,60", "1926,50", "2000,50"})
    void everyFeatureOfEveryWindowMatchesTheOracle(String rate, int mainsHz) throws Exception {
        double rateHz = Double.parseDouble(rate);
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/oracle", rate + "-" + mainsHz + ".csv"));
        String[] names = lines.get(1).split(",");
        List<Window> windows = TestSignals.only(
                Window.class,
                TestSignals.analyse(
                        Profiles.builtIn().named("default"),
                        ChannelSpec.raw(rateHz, mainsHz),
                        TestSignals.generated((int) (4 * rateHz), rateHz)));

        assertThat(names).containsAll(FEATURES.keySet());
        assertThat(windows).hasSize(lines.size() - 2);
        for (int row = 0; row < windows.size(); row++) {
            String[] cells = lines.get(row + 2).split(",");
            assertThat(windows.get(row).start() / rateHz).isCloseTo(Double.parseDouble(cells[0]), within(1e-7));
            for (int column = 1; column < names.length; column++) {
                double expected = Double.parseDouble(cells[column]);
                assertThat(FEATURES.get(names[column])
                                .applyAsDouble(windows.get(row).features()))
                        .as("%s of window %d", names[column], row)
                        .isCloseTo(expected, within(RELATIVE * Math.max(1, Math.abs(expected))));
            }
        }
    }
}
