package org.myostream.cli.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.myostream.cli.Run.myostream;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.cli.Launched;
import org.myostream.cli.Run;
import org.myostream.cli.Tables;
import org.myostream.cli.Up;
import org.myostream.schemas.Table;
import org.myostream.testkit.Needs;

class ProtocolsIT {
    private static final String STUDY = "protocols";
    private static final Pattern HELD_OUT = Pattern.compile("Held-out accuracy: .* \\((\\d+) of 60\\)");

    @TempDir
    Path temp;

    @Test
    void oneJobServesAllThreeProfilesWithTheBitsOfAnalyzeAndReplay() throws IOException {
        Up up = Up.shared();
        Path offline = temp.resolve("offline");
        myostream("simulate", "gait", "--seconds=15", "--out", temp.resolve("gait"))
                .succeeded();
        myostream("simulate", "ankle-rehab", "--seconds=10", "--repeats=2", "--out", temp.resolve("ankle"))
                .succeeded();
        myostream("simulate", "grasp", "--seconds=1", "--repeats=3", "--out", temp.resolve("grasp"))
                .succeeded();

        send(up, offline, "--manifest", temp.resolve("grasp/manifest.txt"));
        send(up, offline, "--manifest", temp.resolve("ankle/manifest.txt"));
        send(up, offline, temp.resolve("gait/s01.csv"), "--profile=gait", "--session=walk");
        send(up, offline, temp.resolve("gait/s01.csv"), "--profile=gait", "--session=no-adductor", "--channels=3,4,5");
        up.awaitRows(ours("gait_legs"), 2);
        up.awaitRows(ours("sessions"), 36 + 18 + 7);
        for (Path data : List.of(up.data(), offline)) {
            myostream("grasp", "train", "--study", STUDY, "--data", data).succeeded();
        }
        send(up, offline, temp.resolve("grasp/s01.spher-02.csv"), "--profile=grasp", "--subject=s01", "--session=new");

        assertThat(up.awaitRows(ours("grasp_trials"), 1).get(0)).containsEntry("predicted", "spher");
        assertThat(up.query(ours("sessions") + " and wtfe_time > 0")).hasSize(18);
        assertThat(up.query(ours("gait_cycles")).size()).isGreaterThan(20);
        await().atMost(Launched.PATIENCE).untilAsserted(() -> Tables.assertSameResults(offline, up.data(), STUDY));
        assertReplayAgrees(up);
    }

    private static void assertReplayAgrees(Up up) {
        myostream("replay", "--data", up.data(), "--run", STUDY, "--study", STUDY)
                .succeeded();
        for (Table table : Table.values()) {
            if (table.belongsToRun()) {
                // A replay also classifies the trials that came before the model.
                String sql = ours(table.tableName()) + (table == Table.GRASP_TRIALS ? " and session = 'new'" : "")
                        + " order by all";
                Run replayed = myostream("query", "--data", up.data(), "--run", STUDY, sql)
                        .succeeded();
                assertThat(replayed.rows()).as(table.tableName()).isEqualTo(up.query(sql));
            }
        }
    }

    @Test
    void trainedOnTwentyTrialsOfEachGraspItGetsNinetySixPercentOfTheLastTenRight() {
        for (String person : List.of("female_1", "female_2", "male_1")) {
            myostream(
                            "analyze",
                            Needs.shared("data/grasp/" + person + ".mat"),
                            "--profile=grasp",
                            "--rate=500",
                            "--unit=V",
                            "--data",
                            temp)
                    .succeeded();
        }

        String report = myostream("grasp", "train", "--hold-out=10", "--data", temp)
                .succeeded()
                .out();

        int[] correct = HELD_OUT.matcher(report)
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .toArray();
        assertThat(correct).hasSize(3);
        assertThat(Arrays.stream(correct).sum() / 180.0).as(report).isGreaterThanOrEqualTo(0.96);
    }

    private static String ours(String table) {
        return "select * from " + table + " where study = '" + STUDY + "'";
    }

    private static void send(Up up, Path offline, Object... recording) {
        for (List<?> command :
                List.of(List.of("publish", "--bootstrap", up.bootstrap()), List.of("analyze", "--data", offline))) {
            myostream(Stream.of(command, List.of("--study", STUDY, "--start=2026-03-01T09:00:00Z"), List.of(recording))
                            .flatMap(List::stream)
                            .toArray())
                    .succeeded();
        }
    }
}
