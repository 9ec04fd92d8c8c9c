package org.myostream.schemas;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lists the committed files of a local store, also while the job writes to it. */
public final class StoreFiles {
    private StoreFiles() {}

    /** The files that together hold each row of the table once, in name order. */
    public static List<Path> of(Path root, Table table, String run) throws IOException {
        List<Path> files = new ArrayList<>();
        collect(root.resolve(StoreLayout.tableFolder(table, run)), files);
        files.sort(null);
        return files;
    }

    /** Goes by name alone, since a file in progress may be renamed between listing it and asking about it. */
    private static void collect(Path folder, List<Path> files) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = entry.getFileName().toString();
                if (name.startsWith("by_")) {
                    collect(entry, files);
                } else if (name.endsWith(StoreLayout.SUFFIX) && !name.startsWith(".")) {
                    files.add(entry);
                }
            }
        } catch (NoSuchFileException e) {
            // A table has no folder until it has a row.
        }
    }
}
