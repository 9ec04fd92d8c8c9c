package org.myostream.study.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.myostream.schemas.Table;

class WordsTest {
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d)");

    private final Words english = new Words(Language.EN);
    private final Words spanish = new Words(Language.ES);

    @Test
    void bothLanguagesHaveEverySentenceWithTheSameArguments() throws IOException {
        Properties en = patterns("en");
        Properties es = patterns("es");

        assertThat(es.stringPropertyNames()).isEqualTo(en.stringPropertyNames());
        for (String key : en.stringPropertyNames()) {
            assertThat(arguments(es.getProperty(key))).as(key).isEqualTo(arguments(en.getProperty(key)));
            for (int n = 0; n < 3; n++) {
                assertThat(english.say(key, n, n, n, n, n) + spanish.say(key, n, n, n, n, n))
                        .as(key)
                        .doesNotContain("{", "}", "#");
            }
        }
    }

    @Test
    void everyKindOfEventAndRejectionHasWords() {
        assertThat(Table.EVENTS.schema().getField("kind").schema().getEnumSymbols())
                .allSatisfy(kind -> assertThat(spanish.term("event", kind)).isNotEqualTo(kind));
        assertThat(Table.REJECTED.schema().getField("code").schema().getEnumSymbols())
                .allSatisfy(code -> assertThat(spanish.term("rejected", code)).isNotEqualTo(code));
    }

    @Test
    void numbersFollowTheLanguageAndNeverShowANegativeZero() {
        assertThat(english.signed(-12.35, 1)).isEqualTo("−12.4");
        assertThat(spanish.signed(12.34, 1)).isEqualTo("+12,3");
        assertThat(english.signed(-0.04, 1)).isEqualTo("0.0");
        assertThat(english.number(Double.NaN, 1)).isEqualTo("–");
        assertThat(spanish.amount(0.0012345)).isEqualTo("0,00123");
        assertThat(english.brief(1000)).isEqualTo("1000");
    }

    @Test
    void aNameIsNeverReadAsAPattern() {
        assertThat(english.list(List.of("{1}", "o'clock"))).isEqualTo("{1} and o'clock");
        assertThat(english.say("gait.one", "{2}'", 2, "1", "3")).startsWith("{2}': 2 cycles");
    }

    private static Properties patterns(String code) throws IOException {
        Properties patterns = new Properties();
        patterns.load(new StringReader(Assets.text(code + ".properties")));
        return patterns;
    }

    private static Set<String> arguments(String pattern) {
        return ARGUMENT.matcher(pattern).results().map(match -> match.group(1)).collect(Collectors.toSet());
    }
}
