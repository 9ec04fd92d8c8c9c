package org.myostream.producers.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.myostream.schemas.BadInputException;

class KafkaSettingsTest {
    @Test
    void theFileMayNameTheBrokerAndTheFlagWins(@TempDir Path temp) throws IOException {
        Path file = Files.writeString(temp.resolve("kafka.properties"), "\uFEFFbootstrap.servers = a:1,[::1]:2 \r\n");

        assertThat(KafkaSettings.read(null, file).bootstrap()).isEqualTo("a:1,[::1]:2");
        assertThat(KafkaSettings.read("b:3", file).bootstrap()).isEqualTo("b:3");
        assertThatThrownBy(() -> KafkaSettings.read(null, null)).hasMessageContaining("Add --bootstrap");
    }

    @ParameterizedTest
    @ValueSource(strings = {"host", "host:99999", "", "me:hunter2@host:9092"})
    void refusesAMalformedAddressWithoutRepeatingIt(String address) {
        assertThatThrownBy(() -> KafkaSettings.of(address))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("HOST:PORT")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void refusesToWeakenDelivery() {
        assertThatThrownBy(() -> KafkaSettings.of(Map.of("bootstrap.servers", "a:1", "acks", "1")))
                .hasMessageContaining("acks=all");
    }

    /** No client gets as far as connecting. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.apache.kafka.common.security.plain.PlainLoginModule required username=me password=my hunter2;",
                "hunter2 required;",
                "x hunter2;"
            })
    void aMalformedLoginIsExplainedWithoutQuotingIt(String jaas) {
        KafkaSettings settings = KafkaSettings.of(Map.of(
                "bootstrap.servers", "127.0.0.1:1",
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", jaas));

        assertThatThrownBy(() -> new Publisher(settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("sasl.jaas.config")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }
}
