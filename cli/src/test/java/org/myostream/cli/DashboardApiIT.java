package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.myostream.producers.kafka.Publisher;
import org.myostream.producers.simulate.Scenario;
import org.myostream.producers.simulate.SimulatedSession;
import org.myostream.producers.simulate.Simulation;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.SessionKey;
import org.myostream.schemas.Topics;
import org.myostream.schemas.Wire;
import org.myostream.study.disk.Json;

/** The API over the real job: what it shows live, and what it makes of the store. */
class DashboardApiIT {
    private static final String STUDY = "dashboard-api";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @Test
    void historyAgreesWithWhatWasSimulated() throws IOException {
        Up up = Up.shared();
        Simulation clinic = Simulation.of(Scenario.CLINIC)
                .study(STUDY)
                .sites(List.of("clean"))
                .subjectsPerSite(4);
        Simulation loose = Simulation.of(Scenario.ELECTRODE_OFF).study(STUDY).sites(List.of("loose"));
        try (Publisher publisher = Publisher.to(up.bootstrap())) {
            clinic.start(Instant.parse("2025-03-01T10:00:00Z")).play(publisher);
            // Blocks hold 100 samples, so this loses 0.8 s of 80 s.
            loose.start(Instant.parse("2025-04-01T10:00:00Z")).play(block -> {
                if (block.getFirstSample() < 10_000 || block.getFirstSample() >= 10_800) {
                    publisher.accept(SampleBlock.newBuilder(block)
                            .setLostBefore(block.getFirstSample() == 10_800 ? 800 : 0)
                            .build());
                }
            });
        }
        up.awaitRows("select 1 from sessions where study = '" + STUDY + "'", 5);
        up.awaitRows("select 1 from windows where study = '" + STUDY + "' and end_s = 80", 5);

        JsonNode sites = get("sites?study=" + STUDY);
        assertThat(sites.findValuesAsText("site")).containsExactly("clean", "loose");
        assertThat(sites.at("/0/fatigue_pct").asDouble()).isEqualTo(50);
        assertThat(sites.at("/0/good_pct").asDouble()).isGreaterThan(97);
        assertThat(sites.at("/1/good_pct").asDouble()).isBetween(45.0, 52.0);
        assertThat(sites.at("/1/gap_pct").asDouble()).isEqualTo(1);
        assertThat(sites.at("/1/median_time_to_fatigue_s").isNull()).isTrue();

        JsonNode march = get("history?study=" + STUDY + "&before=2025-03-02T00:00:00Z");
        assertThat(march)
                .extracting(row -> row.get("time_to_fatigue_s").isNumber())
                .isEqualTo(
                        clinic.sessions().stream().map(SimulatedSession::tires).toList());
        assertThat(get("history?study=" + STUDY + "&text=S03").findValuesAsText("subject"))
                .containsExactly("s03");
        assertThat(get("history?study=" + STUDY + "&text=%25")).isEmpty();

        SimulatedSession session = loose.sessions().get(0);
        String muscle = session.muscles().get(0);
        String channel = parameters(session.key(), muscle);
        assertThat(get("session/timeline" + channel).at("/timeline/gaps").toString())
                .isEqualTo("[{\"start_s\":10.0,\"end_s\":10.8}]");
        List<Float> shown = new ArrayList<>();
        await().atMost(Launched.PATIENCE)
                .until(() ->
                        !get("session/samples" + channel + "&from_s=79&to_s=80").isEmpty());
        get("session/samples" + channel + "&from_s=5.05&to_s=5.25")
                .forEach(piece -> piece.get("values").forEach(value -> shown.add(value.floatValue())));
        float[] sent = session.samples(muscle);
        assertThat(shown)
                .isEqualTo(IntStream.range(5050, 5250).mapToObj(i -> sent[i]).toList());
    }

    @Test
    void rawSamplesAreFoundWhereverAProducerPutsTheSession() throws IOException, InterruptedException {
        Up up = Up.shared();
        List<SampleBlock> blocks = new ArrayList<>();
        Simulation.of(Scenario.STEADY)
                .study(STUDY + "-raw")
                .sites(List.of("elsewhere"))
                .seconds(200)
                .start(Instant.now())
                .play(blocks::add);
        SessionKey key = SessionKey.of(blocks.get(0));
        try (Publisher publisher = Publisher.to(up.bootstrap())) {
            Simulation.of(Scenario.STEADY)
                    .study(key.study())
                    .sites(List.of(key.site()))
                    .session("makes-the-topic")
                    .seconds(5)
                    .play(publisher);
        }
        int unusual = 1 - Utils.toPositive(Utils.murmur2(key.kafkaKey())) % 2;
        List<String> lines = new CopyOnWriteArrayList<>();
        HttpRequest stream = request("stream" + parameters(key, blocks.get(0).getMuscle()));
        try (Stream<String> events =
                        HTTP.send(stream, HttpResponse.BodyHandlers.ofLines()).body();
                KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", up.bootstrap()),
                        new ByteArraySerializer(),
                        new ByteArraySerializer())) {
            CompletableFuture<Void> reading = CompletableFuture.runAsync(() -> events.forEach(lines::add));
            Iterator<SampleBlock> next = blocks.iterator();
            await().atMost(Launched.PATIENCE).until(() -> {
                producer.send(new ProducerRecord<>(
                                Topics.samples(key.site()), unusual, key.kafkaKey(), Wire.BLOCKS.encode(next.next())))
                        .get();
                return reading.isDone()
                        || lines.containsAll(List.of("event: samples", "event: timeline", "event: more"));
            });
            assertThat(reading).isNotDone();
        }
    }

    private static String parameters(SessionKey key, String muscle) {
        return "?study=%s&site=%s&subject=%s&session=%s&muscle=%s"
                .formatted(key.study(), key.site(), key.subject(), key.session(), muscle);
    }

    private static HttpRequest request(String path) throws IOException {
        return HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + Up.shared().httpPort() + "/api/" + path))
                .version(HttpClient.Version.HTTP_1_1)
                .build();
    }

    private static JsonNode get(String path) throws IOException {
        HttpResponse<String> answer = HTTP.sendAsync(request(path), HttpResponse.BodyHandlers.ofString())
                .join();
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.MAPPER.readTree(answer.body());
    }
}
