package org.myostream.cli.upgrades;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.cli.Run;
import org.myostream.cli.api.Marks;
import org.myostream.cli.api.Signatures;
import org.myostream.cli.faults.Clinics;
import org.myostream.cli.faults.Load;
import org.myostream.cli.faults.Results;
import org.myostream.cli.faults.UpTarget;
import org.myostream.producers.spool.Size;
import org.myostream.producers.spool.StoreAndForward;
import org.myostream.schemas.Table;
import org.myostream.schemas.Version;
import org.myostream.schemas.Wire;
import org.myostream.signal.profile.Profiles;
import org.myostream.store.Store;
import org.myostream.testkit.Needs;

/** Writes the current version's {@link Fixture}. Only {@code .ci/write-fixtures} runs it. */
class FixtureWriter {
    static final int SPOOLED_BLOCKS = 3;

    private final Fixture fixture = new Fixture(Version.CURRENT);

    @TempDir
    private Path data;

    @Test
    void write() throws Exception {
        List<ProducerRecord<byte[], byte[]>> load = Load.small();
        List<ProducerRecord<byte[], byte[]>> before = load.subList(0, load.size() * 3 / 4);
        Map<String, byte[]> published = new HashMap<>();
        List<Uuid> topicIds = new ArrayList<>();
        try (UpTarget up = new UpTarget(data);
                Clinics clinics = new Clinics(up.bootstrap())) {
            up.start("--parallelism", 1);
            clinics.open(before).send(before, Duration.ZERO).awaitCheckpointed();
            Results.readTopics(up.bootstrap(), published::putIfAbsent);
            try (Admin admin = Clinics.admin(up.bootstrap())) {
                admin.listTopics().listings().get().forEach(topic -> topicIds.add(topic.topicId()));
            }
            up.stop(clinics);
        }
        assertThat(published).as("a record of each result topic").hasSameSizeAs(Results.WIRES);
        assertEveryProfileHasAnOpenSession();
        // Small lone files stay as the job wrote them, so the store has both kinds.
        Run.myostream("compact", "--data", data).succeeded();

        FileUtils.deleteDirectory(fixture.folder().toFile());
        keepData();
        blankInSavepoint(topicIds);
        Fixture.write(before, fixture.before());
        Fixture.write(load.subList(before.size(), load.size()), fixture.after());
        published.put(before.get(0).topic(), before.get(0).value());
        keepWire(published);
        keepSpool(before);
        Files.write(
                Needs.checkout().resolve("cli/src/test/resources/api/" + fixture.version() + ".jar"),
                Signatures.jar(Needs.checkout(), Marks::isStable));
    }

    private void assertEveryProfileHasAnOpenSession() {
        String open = "select distinct profile from samples anti join sessions using (study, site, subject, session)";
        assertThat(Run.query(data, open))
                .extracting(row -> row.get("profile"))
                .as("profiles with an open session; add a new one to Load")
                .containsAll(Profiles.builtIn().names());
    }

    private void keepData() throws IOException {
        FileUtils.copyDirectory(
                Store.pathIn(data).toFile(), Store.pathIn(fixture.data()).toFile());
        try (Stream<Path> saved = Files.list(data.resolve("checkpoints"))) {
            Path savepoint = saved.filter(
                            folder -> folder.getFileName().toString().startsWith("savepoint-"))
                    .findFirst()
                    .orElseThrow();
            FileUtils.copyDirectory(
                    savepoint.toFile(),
                    fixture.data().resolve("checkpoints/savepoint").toFile());
        }
        Results stored = Results.inStore(fixture.data());
        Files.write(
                fixture.folder().resolve("rows.properties"),
                Stream.of(Table.values())
                        .map(Table::tableName)
                        .map(name -> name + "=" + stored.rows(name))
                        .toList());
    }

    /** The savepoint is resumed beside a new broker, whose topics would count as made anew. Zeros mean unknown. */
    private void blankInSavepoint(List<Uuid> topicIds) throws IOException {
        Path metadata = fixture.data().resolve("checkpoints/savepoint/_metadata");
        String saved = Files.readString(metadata, StandardCharsets.ISO_8859_1);
        for (Uuid id : topicIds) {
            byte[] bytes = Base64.getUrlDecoder().decode(id.toString());
            saved = saved.replace(new String(bytes, StandardCharsets.ISO_8859_1), "\0".repeat(bytes.length));
        }
        Files.writeString(metadata, saved, StandardCharsets.ISO_8859_1);
    }

    private void keepWire(Map<String, byte[]> records) throws IOException {
        Path folder = Files.createDirectories(fixture.wire());
        for (Map.Entry<String, byte[]> record : records.entrySet()) {
            SpecificRecord fields = Fixture.wireOf(record.getKey()).decode(record.getValue());
            Files.write(folder.resolve(record.getKey() + ".bin"), record.getValue());
            Files.writeString(folder.resolve(record.getKey() + ".json"), fields + "\n");
        }
    }

    private void keepSpool(List<ProducerRecord<byte[], byte[]>> records) throws IOException {
        try (StoreAndForward spool = StoreAndForward.open(fixture.spool(), new Size(1 << 26), null, notice -> {})) {
            for (ProducerRecord<byte[], byte[]> record : records.subList(0, SPOOLED_BLOCKS)) {
                spool.accept(Wire.BLOCKS.decode(record.value()));
            }
        }
    }
}
