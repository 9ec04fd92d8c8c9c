package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.schemas.Version;
import org.myostream.testkit.Needs;

@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "A quick build makes no archive.")
class DistributionIT {
    @Test
    void theUnpackedArchiveRunsTheDemoAndAlertsOnlyForThoseWhoTire(@TempDir Path folder) throws Exception {
        String name = "myostream-" + Version.CURRENT;
        Path archive = Needs.checkout().resolve("cli/target/" + name + ".zip");
        Path jar = Path.of(System.getProperty("java.home"), "bin", "jar");
        assertThat(new ProcessBuilder(jar.toString(), "xf", archive.toString())
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        Path data = folder.resolve("data");

        try (Launched demo = Launched.from(folder.resolve(name + "/bin/myostream"), "demo", "--once", "--data", data)) {
            assertThat(demo.awaitExit()).as(demo.err()).isZero();

            List<String> lines = demo.out().lines().toList();
            assertThat(lines)
                    .filteredOn(line -> line.contains(" tires "))
                    .hasSize(3)
                    .allMatch(line -> line.endsWith(" s"));
            assertThat(lines)
                    .filteredOn(line -> line.contains(" steady "))
                    .hasSize(3)
                    .allMatch(line -> line.endsWith("none"));
            assertThat(lines)
                    .filteredOn(line -> line.startsWith("ALERT"))
                    .isNotEmpty()
                    .allMatch(line -> line.matches("ALERT fatigue .*/s0[135]/.*"));
        }
    }
}
