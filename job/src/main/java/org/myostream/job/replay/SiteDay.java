package org.myostream.job.replay;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.flink.core.fs.Path;
import org.myostream.job.store.StoredRows;
import org.myostream.schemas.ChannelKey;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Selection;
import org.myostream.schemas.SessionRow;
import org.myostream.schemas.StoreFiles;
import org.myostream.schemas.StoreLayout;
import org.myostream.schemas.Table;
import org.myostream.schemas.Wire;

/**
 * One folder of stored samples. A session's folder goes by the day it started, so each folder holds whole sessions.
 *
 * @param partition the folder, relative to the table's
 * @param bytes the size of its files, for reporting progress
 */
public record SiteDay(Path root, String partition, long bytes) implements Serializable {
    private static final int ATTEMPTS = 20;

    /** Takes blocks one after another. */
    public interface Receiver {
        void accept(SampleBlock block) throws IOException;
    }

    /** The folders that may hold selected blocks, by study, site and date. */
    public static List<SiteDay> list(Path root, Selection selection) throws IOException {
        FlinkFolder table = new FlinkFolder(root).folder(Table.SAMPLES.tableName());
        List<SiteDay> days = new ArrayList<>();
        for (String study : keys(table, "by_study=")) {
            for (String site : keys(table.folder(study), "by_site=")) {
                for (String date : keys(table.folder(study).folder(site), "by_date=")) {
                    var partition = new StoreLayout.Partition(value(study), value(site), LocalDate.parse(value(date)));
                    if (selection.includes(partition)) {
                        days.add(new SiteDay(root, partition.folder(), size(table.folder(partition.folder()))));
                    }
                }
            }
        }
        return days;
    }

    /** Gives the selected blocks session by session, each session's in sample time. May spill into {@code scratch}. */
    public void read(Selection selection, File scratch, Receiver out) throws IOException {
        try (BlockSorter blocks = sort(selection, scratch)) {
            blocks.drain(encoded -> out.accept(Wire.BLOCKS.decode(encoded)));
        }
    }

    /** Reads the whole folder. If compaction takes a file away meanwhile, nothing has been passed on: it starts over. */
    BlockSorter sort(Selection selection, File scratch) throws IOException {
        return untilUndisturbed(() -> {
            BlockSorter sorter = new BlockSorter(scratch.toPath(), BlockSorter.USUAL_MEMORY_BYTES);
            try {
                readAll(Table.SAMPLES, column -> Table.SAMPLES.schema().getField(column) != null, row -> {
                    SampleBlock block = (SampleBlock) row;
                    if (selection.includes(block)) {
                        sorter.add(block);
                    }
                });
                return sorter;
            } catch (IOException | RuntimeException e) {
                sorter.close();
                throw e;
            }
        });
    }

    /** The channels that the live job closed for their silence. Their stored last block looks like any other. */
    Set<ChannelKey> abandoned() throws IOException {
        Set<String> columns = Set.of("study", "site", "subject", "session", "muscle", "closed_by");
        return untilUndisturbed(() -> {
            Set<ChannelKey> channels = new HashSet<>();
            readAll(Table.SESSIONS, columns::contains, stored -> {
                SessionRow row = (SessionRow) stored;
                if (row.getClosedBy().equals("abandoned")) {
                    channels.add(new ChannelKey(
                            row.getStudy(), row.getSite(), row.getSubject(), row.getSession(), row.getMuscle()));
                }
            });
            return channels;
        });
    }

    private void readAll(Table table, Predicate<String> columns, StoredRows.Receiver out) throws IOException {
        FlinkFolder folder = new FlinkFolder(root)
                .folder(StoreLayout.tableFolder(table, StoreLayout.LIVE_RUN))
                .folder(partition);
        List<String> names = new ArrayList<>(StoreFiles.current(folder));
        // The job's small files are the next to be compacted, so they go before the large merged ones.
        Collections.reverse(names);
        for (String name : names) {
            StoredRows.read(table, folder.file(name), columns, out);
        }
    }

    private static <T> T untilUndisturbed(Reading<T> reading) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                return reading.read();
            } catch (FileNotFoundException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private static long size(FlinkFolder folder) throws IOException {
        return untilUndisturbed(() -> {
            long bytes = 0;
            for (String name : StoreFiles.current(folder)) {
                bytes += folder.path()
                        .getFileSystem()
                        .getFileStatus(folder.file(name))
                        .getLen();
            }
            return bytes;
        });
    }

    private static List<String> keys(FlinkFolder folder, String prefix) throws IOException {
        return folder.names().stream().filter(name -> name.startsWith(prefix)).toList();
    }

    private static String value(String key) {
        return URLDecoder.decode(key.substring(key.indexOf('=') + 1), StandardCharsets.UTF_8);
    }

    private interface Reading<T> {
        T read() throws IOException;
    }
}
