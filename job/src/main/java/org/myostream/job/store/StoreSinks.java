package org.myostream.job.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.local.LocalRecoverableFsDataOutputStream;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.runtime.util.NonClosingOutputStreamDecorator;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.sink.filesystem.BucketAssigner;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.SimpleVersionedStringSerializer;
import org.myostream.schemas.Table;
import org.myostream.store.Partition;
import org.myostream.store.Store;
import org.myostream.store.bucket.BucketFolder;
import org.myostream.store.files.WriteBehind;
import org.myostream.store.parquet.RowWriter;

/** Writes streams of rows under a store's root. A file becomes visible when its checkpoint completes. */
public record StoreSinks(Path root, String run) {
    public <T extends SpecificRecord> void write(Table table, DataStream<T> rows) {
        rows.sinkTo(this.<T>sink(table)).name("store " + table.tableName()).uid("store-" + table.tableName());
    }

    private <T extends SpecificRecord> Sink<T> sink(Table table) {
        Path folder = new Path(root, Store.tablePath(table, run));
        if (FlinkFolder.store(root).root() instanceof BucketFolder bucket) {
            return new BucketSink<>(table, bucket.folder(Store.tablePath(table, run)));
        }
        FileSink<T> sink = FileSink.forBulkFormat(folder, new Files<T>(table))
                .withBucketAssigner(new ByPartition<>())
                .withOutputFileConfig(
                        OutputFileConfig.builder().withPartSuffix(Store.SUFFIX).build())
                .build();
        return new CheckedSink<>(sink, folder);
    }

    private record Files<T extends SpecificRecord>(Table table) implements BulkWriter.Factory<T> {
        /** Flink syncs the rest at the checkpoint, on the thread that raises alerts. */
        private static final int SYNC_EVERY_BYTES = 1 << 20;

        @Override
        public BulkWriter<T> create(FSDataOutputStream stream) throws IOException {
            // To some other file systems, a sync means the end of the file.
            boolean local = stream instanceof LocalRecoverableFsDataOutputStream;
            OutputStream leftOpen = new NonClosingOutputStreamDecorator(stream);
            RowWriter file = RowWriter.holdingLittle(
                    table, local ? new WriteBehind(leftOpen, stream::sync, SYNC_EVERY_BYTES) : leftOpen);
            return new BulkWriter<>() {
                @Override
                public void addElement(T row) throws IOException {
                    file.write(row);
                }

                @Override
                public void flush() {
                    // A Parquet file is readable only once it is finished.
                }

                @Override
                public void finish() throws IOException {
                    file.close();
                }
            };
        }
    }

    private static final class ByPartition<T extends SpecificRecord> implements BucketAssigner<T, String> {
        private static final int MOST_CACHED = 4096;

        private final Map<Partition, String> folders = new HashMap<>();

        @Override
        public String getBucketId(T row, BucketAssigner.Context context) {
            if (folders.size() > MOST_CACHED) {
                folders.clear();
            }
            return folders.computeIfAbsent(Partition.of(row), Partition::path);
        }

        @Override
        public SimpleVersionedSerializer<String> getSerializer() {
            return SimpleVersionedStringSerializer.INSTANCE;
        }
    }
}
