package org.myostream.cli.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;
import org.myostream.schemas.Table;
import org.myostream.schemas.Unit;
import org.myostream.study.sql.Database;
import org.myostream.study.sql.Row;

/** What the tests of the store's commands share. */
final class Stores {
    static final Instant START = Instant.parse("2026-01-31T09:00:00Z");

    private Stores() {}

    /** One block that holds a whole channel of the study "s", at 1 kHz. */
    static SampleBlock block(String site, String subject, String muscle, float[] samples) {
        return SampleBlock.newBuilder()
                .setStudy("s")
                .setSite(site)
                .setSubject(subject)
                .setSession("one")
                .setMuscle(muscle)
                .setRateHz(1000)
                .setUnit(Unit.uV)
                .setSessionStart(START)
                .setFirstSample(0)
                .setLast(true)
                .setSamples(Samples.pack(samples, 0, samples.length))
                .build();
    }

    static float[] noise(long seed, int count) {
        Random random = new Random(seed);
        float[] samples = new float[count];
        for (int i = 0; i < count; i++) {
            samples[i] = (float) (100 * random.nextGaussian());
        }
        return samples;
    }

    static List<List<Object>> rows(Path data, String run, String sql) {
        try (Database database = Database.open(data, run)) {
            return database.query(sql).stream().map(Row::values).toList();
        }
    }

    /** Every result table of the run equals the live one's rows that meet a condition, bit for bit. */
    static void assertEqualsLive(Path data, String run, String condition) {
        for (Table table : Table.values()) {
            if (table.belongsToRun()) {
                String sql = "from " + table.tableName();
                String timeless = table == Table.EVENTS ? " and kind <> 'signal_lost'" : "";
                assertThat(rows(data, run, sql + " order by all"))
                        .as(table.tableName())
                        .isEqualTo(rows(data, "live", sql + " where " + condition + timeless + " order by all"));
            }
        }
    }
}
