package org.myostream.job.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.schemas.StoreLayout;
import org.myostream.schemas.Table;

/** Rows on their way into the live run of a local store, hidden until they are committed. Closing discards the rest. */
public final class StagedRows implements Consumer<SpecificRecord>, Closeable {
    private final Path root;
    private final Map<Place, Staged> files = new HashMap<>();

    public StagedRows(Path root) {
        this.root = root;
    }

    @Override
    public void accept(SpecificRecord row) {
        try {
            Place place = new Place(Table.of(row), StoreLayout.partition(row));
            Staged staged = files.get(place);
            if (staged == null) {
                staged = open(place);
                files.put(place, staged);
            }
            staged.writer().write(row);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Makes the rows visible, replacing files committed under the same name. {@code sessions} goes last, so after a
     * crash the work counts as not done, and doing it again replaces what the first try left.
     */
    public void commit(String name) throws IOException {
        List<Staged> ordered = files.values().stream()
                .sorted(Comparator.comparing(staged -> staged.table() == Table.SESSIONS))
                .toList();
        for (Staged staged : ordered) {
            staged.writer().close();
            try (FileChannel file = FileChannel.open(staged.file(), StandardOpenOption.WRITE)) {
                file.force(false);
            }
        }
        for (Staged staged : ordered) {
            Path visible = staged.file().resolveSibling(name + StoreLayout.SUFFIX);
            Files.move(staged.file(), visible, StandardCopyOption.ATOMIC_MOVE);
        }
        files.clear();
    }

    @Override
    public void close() throws IOException {
        for (Staged staged : files.values()) {
            try {
                staged.writer().close();
            } finally {
                Files.deleteIfExists(staged.file());
            }
        }
        files.clear();
    }

    private Staged open(Place place) throws IOException {
        Path folder = root.resolve(StoreLayout.tableFolder(place.table(), StoreLayout.LIVE_RUN))
                .resolve(place.partition().folder());
        Path file = Files.createDirectories(folder).resolve(".file.inprogress." + UUID.randomUUID());
        return new Staged(place.table(), file, new RowFile(place.table(), Files.newOutputStream(file)));
    }

    private record Place(Table table, StoreLayout.Partition partition) {}

    private record Staged(Table table, Path file, RowFile writer) {}
}
