package org.myostream.study.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.EventKind;
import org.myostream.schemas.EventRow;
import org.myostream.schemas.Severity;

class RoutesTest {
    private static final String ROUTES = """
            max_age: 15m
            receivers:
              ward:
                type: webhook
                url: http://127.0.0.1:1/hook
                secret: {env: KEY}
              staff:
                type: email
                host: 127.0.0.1
                from: myostream@example.org
                to: [a@example.org, b@example.org]
            routes:
              - to: ward
                site: [north, 007]
                kind: [fatigue, muscle_failure]
              - to: [ward, staff]
                study: knee
                min_severity: critical
            """;

    @TempDir
    Path folder;

    @Test
    void everyMatchingRouteCountsAndEachReceiverOnce() throws IOException {
        Routes routes = Bench.routes(folder, "\uFEFF" + ROUTES);

        assertThat(routes.receiversOf(event().build())).containsExactly("ward");
        assertThat(routes.receiversOf(event().setSite("007").build())).containsExactly("ward");
        assertThat(routes.receiversOf(event().setSite("7").build())).isEmpty();
        assertThat(routes.receiversOf(event().setKind(EventKind.recovery).build()))
                .isEmpty();
        assertThat(routes.receiversOf(event().setSeverity(Severity.critical).build()))
                .containsExactly("ward", "staff:a@example.org", "staff:b@example.org");
        assertThat(routes.receiversOf(event().setSeverity(Severity.unknown).build()))
                .hasSize(3);
        assertThat(routes.receiversOf(
                        event().setSeverity(Severity.critical).setStudy("hip").build()))
                .containsExactly("ward");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            15m             | 15                  | line 1: max_age must be a whole number
            max_age         | maxage              | line 1: maxage is not a setting here
            type: webhook   | type: sms           | Choose from: webhook, alertmanager, email
            {env: KEY}      | hunter2             | line 6: secret must not stand in this file
            {env: KEY}      | {env: hunter2}      | line 6: secret names a variable or a file that is unset
            {env: KEY}      | {file: hunter2}     | line 6: file names something that cannot be read
            {env: KEY}      | {env: PASSWORD}     | line 6: secret is shorter than 16 bytes
            {env: KEY}      | 'hunter2            | Not valid YAML
            127.0.0.1:1     | u:hunter2@127.0.0.1 | line 5: url must look like
            /hook           | /hunter2 x          | line 5: url must look like
            http://         | ftp://              | line 5: url must look like
            `  staff:`      | `  ward:`           | line 7: ward appears twice
            a@example.org   | "a@example.org\\nBcc: c@example.org" | line 11: to holds
            a@example.org   | nobody              | line 11: to holds 'nobody'
            host:           | port: 99999~host:   | line 9: port must be a number
            host:           | tls: none~username: u~password: {env: PASSWORD}~host: | send the password unencrypted
            host:           | username: u~host:   | password is missing
            host:           | ca_file: routes.yaml~host: | certificates in PEM form
            to: ward        | to: wart            | line 13: to cannot be 'wart'. Choose from: ward, staff
            site:           | sites:              | line 14: sites is not a setting here
            [north, 007]    | []                  | line 14: site is an empty list
            [north, 007]    | '*'                 | Leave it out to match all
            muscle_failure  | failure             | line 15: kind cannot be 'failure'
            min_severity    | severity            | Those are: to, study, site, kind, min_severity
            """)
    void aMistakeIsNamedWithItsLineAndNoSecret(String right, String wrong, String message) {
        assertThatThrownBy(() -> Bench.routes(folder, ROUTES.replace(right, wrong.replace("~", "\n    "))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContainingAny("hunter2", "open-sesame")
                .hasNoCause();
    }

    private static EventRow.Builder event() {
        return Bench.event("e1", Instant.EPOCH.plusSeconds(9999));
    }
}
