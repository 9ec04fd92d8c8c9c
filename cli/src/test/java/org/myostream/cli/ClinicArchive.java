package org.myostream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.myostream.schemas.Version;
import org.myostream.testkit.Needs;

/** The archive that a clinic's computer gets. */
public final class ClinicArchive {
    private ClinicArchive() {}

    /** Outside the checkout, in a folder with a space in its name. */
    public static Path unpackedIn(Path temp) throws IOException {
        String name = "myostream-clinic-" + Version.CURRENT;
        Path archive = Needs.checkout().resolve("producers/target/" + name + ".zip");
        assumeTrue(System.getProperty("quick") == null || Files.exists(archive), "-Dquick builds no archive");
        Path home = temp.resolve("clinic pc");
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                Stream<Path> walk = Files.walk(zip.getPath(name))) {
            List<Path> entries = walk.toList();
            for (Path entry : entries) {
                Files.copy(
                        entry, home.resolve(zip.getPath(name).relativize(entry).toString()));
            }
        }
        assertThat(home.resolve("docs/clinics/devices.md")).as("the manual").exists();
        return home;
    }
}
