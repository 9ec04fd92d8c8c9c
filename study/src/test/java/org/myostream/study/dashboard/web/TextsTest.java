package org.myostream.study.dashboard.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.myostream.schemas.EventKind;
import org.myostream.signal.finding.Quality;

class TextsTest {
    private static final Pattern ENTRY = Pattern.compile("^  (\\w+): '(.*)',$", Pattern.MULTILINE);

    @Test
    void bothLanguagesHaveTheSameTextsWithTheSameBlanks() throws IOException {
        assertThat(blanks("es")).isNotEmpty().isEqualTo(blanks("en"));
    }

    @Test
    void everyKindOfEventAndFaultHasItsWords() throws IOException {
        Map<String, List<String>> texts = blanks("en");
        for (EventKind kind : EventKind.values()) {
            assertThat(texts).containsKey("event_" + kind);
        }
        for (Quality.Flag flag : Quality.Flag.values()) {
            assertThat(texts).containsKeys("cause_" + flag.label(), "advice_" + flag.label());
        }
    }

    private static Map<String, List<String>> blanks(String language) throws IOException {
        try (InputStream file = Assets.class.getResourceAsStream("text/" + language + ".js")) {
            return ENTRY.matcher(new String(file.readAllBytes(), StandardCharsets.UTF_8))
                    .results()
                    .collect(Collectors.toMap(
                            entry -> entry.group(1),
                            entry -> Pattern.compile("\\{\\w+}")
                                    .matcher(entry.group(2))
                                    .results()
                                    .map(blank -> blank.group())
                                    .sorted()
                                    .toList()));
        }
    }
}
