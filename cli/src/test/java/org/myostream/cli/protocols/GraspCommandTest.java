package org.myostream.cli.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.myostream.cli.Run.myostream;
import static org.myostream.cli.Run.query;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.myostream.cli.Run;

class GraspCommandTest {
    @TempDir
    static Path temp;

    private static Path data;

    @BeforeAll
    static void storeTrials() {
        data = temp.resolve("data");
        myostream("simulate", "grasp", "--repeats=6", "--seconds=2", "--out", temp.resolve("trials"))
                .succeeded();
        myostream("analyze", "--manifest", temp.resolve("trials/manifest.txt"), "--data", data)
                .succeeded();
    }

    @Test
    void eachNewModelIsNumberedAndClassifiesTheTrialsThatFollow() {
        assertThat(myostream("grasp", "show", "--data", data).err()).contains("no model yet");
        Run trained = myostream("grasp", "train", "--data", data).succeeded();
        assertThat(trained.out()).contains("grasp-0001.yaml", "of 12)", "of 24)");
        assertThat(myostream("grasp", "train", "--data", data).out()).isEqualTo(trained.out());
        assertThat(myostream("grasp", "show", "--data", data).out()).isEqualTo(trained.out());
        analyse("spher-06", "first-try");

        assertThat(myostream("grasp", "train", "--data", data, "--hold-out=0", "--grasps=tip,hook")
                        .succeeded()
                        .out())
                .contains("grasp-0002.yaml", "no trial was held out");
        analyse("hook-01", "second-try");

        assertThat(query(data, "select concat_ws(' ', session, model, predicted) x from grasp_trials order by x"))
                .extracting(row -> row.get("x"))
                .containsExactly("first-try grasp-0001.yaml spher", "second-try grasp-0002.yaml hook");
    }

    @Test
    void theRankingCoversBothChannelsAndStartsWithTheMostSeparable() {
        List<Map<String, String>> ranked =
                myostream("grasp", "rank", "--data", data).succeeded().rows();

        assertThat(ranked)
                .extracting(row -> row.get("muscle"))
                .contains("flexor_carpi_ulnaris", "extensor_carpi_radialis");
        assertThat(ranked)
                .extracting(row -> row.get("feature"))
                .contains("wamp", "interval_energy_5", "fft_wl", "imf_zc");
        assertThat(Collections.max(
                        ranked, Comparator.comparingDouble(row -> Double.parseDouble(row.get("separability")))))
                .containsEntry("rank", "1")
                .containsEntry("closest_feature", "");
    }

    @ParameterizedTest
    @CsvSource({
        "--hold-out=4, Give 0 to 3",
        "--grasps=fist, no usable trials of 'fist'",
        "--grasps=cyl, fewer than two",
        "--subject=s02, --profile grasp"
    })
    void badInputNamesItsCure(String flag, String cure) {
        Run run = myostream("grasp", "train", "--data", data, flag);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cure);
    }

    private static void analyse(String trial, String session) {
        myostream(
                        "analyze",
                        temp.resolve("trials/s01." + trial + ".csv"),
                        "--subject=s01",
                        "--session",
                        session,
                        "--profile=grasp",
                        "--data",
                        data)
                .succeeded();
    }
}
