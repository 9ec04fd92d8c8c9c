package org.myostream.cli.store;

import java.nio.file.Files;
import java.nio.file.Path;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.StoreLayout;
import picocli.CommandLine.Option;

/** The {@code --data} flag of a command that needs the folder to exist. */
final class DataOption {
    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The data folder.")
    private Path data;

    Path folder() {
        if (!Files.isDirectory(data)) {
            throw new BadInputException(data + (Files.exists(data) ? " is not a folder" : " does not exist")
                    + ". Give --data the folder that 'up' or 'analyze' wrote to.");
        }
        return data;
    }

    Path root() {
        return StoreLayout.root(folder());
    }

    org.apache.flink.core.fs.Path flinkRoot() {
        return org.apache.flink.core.fs.Path.fromLocalFile(
                root().toAbsolutePath().toFile());
    }
}
