package org.myostream.job.replay;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.runtime.util.NonClosingOutputStreamDecorator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.myostream.job.store.RowFile;
import org.myostream.schemas.StoreLayout;
import org.myostream.schemas.Table;

/**
 * Writes one table of a run that is still hidden. Without checkpoints, Flink's file sink would keep a file and its
 * buffers open for every site and day of the archive; this closes the ones that were used longest ago.
 */
final class WriteRows extends AbstractStreamOperator<Void> implements OneInputStreamOperator<SpecificRecord, Void> {
    private static final long serialVersionUID = 1;
    private static final int MOST_FILES = 64;
    /** About one row group of the widest table, which is the most that a file buffers. */
    private static final long GROUP_ROWS = 100_000;

    private final Path run;
    private final Table table;
    private final Map<StoreLayout.Partition, OpenFile> files = new LinkedHashMap<>(16, 0.75f, true);
    private final LongCounter rows = new LongCounter();

    WriteRows(Path run, Table table) {
        this.run = run;
        this.table = table;
    }

    @Override
    public void open() throws IOException {
        getRuntimeContext().addAccumulator(Counts.ROWS + table.tableName(), rows);
        RunFolder.enrol(
                run, table.tableName() + "-" + getRuntimeContext().getTaskInfo().getIndexOfThisSubtask());
    }

    @Override
    public void processElement(StreamRecord<SpecificRecord> record) throws IOException {
        StoreLayout.Partition partition = StoreLayout.partition(record.getValue());
        OpenFile file = files.get(partition);
        if (file == null) {
            while (files.size() >= MOST_FILES || bufferedRows() > 2 * GROUP_ROWS) {
                finishEldest();
            }
            String name = "part-" + UUID.randomUUID() + StoreLayout.SUFFIX;
            file = new OpenFile(table, new Path(run, table.tableName() + "/" + partition.folder() + "/" + name));
            files.put(partition, file);
        }
        file.writer.write(record.getValue());
        file.rows++;
        rows.add(1L);
    }

    @Override
    public void finish() throws IOException {
        while (!files.isEmpty()) {
            finishEldest();
        }
    }

    @Override
    public void close() throws Exception {
        for (OpenFile file : files.values()) {
            file.stream.close();
        }
        super.close();
    }

    private long bufferedRows() {
        return files.values().stream()
                .mapToLong(file -> Math.min(file.rows, GROUP_ROWS))
                .sum();
    }

    private void finishEldest() throws IOException {
        Iterator<OpenFile> eldest = files.values().iterator();
        OpenFile file = eldest.next();
        file.writer.close();
        file.stream.sync();
        file.stream.close();
        eldest.remove();
    }

    private static final class OpenFile {
        private final FSDataOutputStream stream;
        private final RowFile writer;
        private long rows;

        OpenFile(Table table, Path path) throws IOException {
            stream = path.getFileSystem().create(path, FileSystem.WriteMode.NO_OVERWRITE);
            writer = new RowFile(table, new NonClosingOutputStreamDecorator(stream));
        }
    }
}
