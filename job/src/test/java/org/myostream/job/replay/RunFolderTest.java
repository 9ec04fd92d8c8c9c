package org.myostream.job.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.StoreFiles;

class RunFolderTest {
    @TempDir
    Path root;

    @Test
    void aRunIsHiddenUntilPublishedAndThenReplacesItsNamesake() throws IOException {
        build("a", "old").publish("{}");
        RunFolder second = build("a", "new");
        assertThat(StoreFiles.names(root.resolve("runs/a"))).containsExactly("old", "run.json");

        second.publish("{}");

        assertThat(StoreFiles.names(root.resolve("runs"))).containsExactly("a");
        assertThat(StoreFiles.names(root.resolve("runs/a"))).containsExactly("new", "run.json");
    }

    @Test
    void aReplayWhoseFolderWasTakenAwayCannotPublishWhatItWroteSince() throws IOException {
        RunFolder first = folder("a");
        var draft = first.begin();
        RunFolder other = build("a.b", "kept");
        build("a", "second").publish("{}");
        new FlinkFolder(draft).create("late", "");

        assertThatThrownBy(() -> first.publish("{}")).hasMessageContaining("removed by another replay");
        first.abort();
        other.publish("{}");

        assertThat(StoreFiles.names(root.resolve("runs"))).containsExactly("a", "a%2Eb");
        assertThat(root.resolve("runs/a/second")).exists();
    }

    @Test
    void aRestartedTaskMayNotWriteAgain() throws IOException {
        var draft = folder("a").begin();
        RunFolder.enrol(draft, "windows-0");
        assertThatThrownBy(() -> RunFolder.enrol(draft, "windows-0")).hasMessageContaining("cannot resume");
    }

    @Test
    void aNameCannotLeaveTheStoreOrBeLive() throws IOException {
        build("../x", "file").publish("{}");
        assertThat(StoreFiles.names(root.resolve("runs"))).containsExactly("%2E%2E%2Fx");
        for (String name : List.of("live", "LIVE", " ", "x".repeat(65))) {
            assertThatThrownBy(() -> folder(name)).isInstanceOf(BadInputException.class);
        }
    }

    private RunFolder build(String run, String file) throws IOException {
        RunFolder folder = folder(run);
        new FlinkFolder(folder.begin()).create(file, "");
        return folder;
    }

    private RunFolder folder(String run) {
        return new RunFolder(org.apache.flink.core.fs.Path.fromLocalFile(root.toFile()), run);
    }
}
