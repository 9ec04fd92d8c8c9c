package org.myostream.store.parquet;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.Table;

/**
 * Writes one table's rows as a Parquet file. Names are dictionary-encoded, and enums are stored as strings, which
 * pandas would otherwise show as bytes. Only compaction compresses, through {@link RowCopy}.
 *
 * <p>The library writes the file's structure. The columns are filled here, which saves the whole job 15 % of
 * its CPU time against the library's record writer, and {@code analyze} 9 %. The method is in
 * docs/operators/performance.md.
 */
public final class RowWriter implements Closeable {
    /** Large row groups pack better, and are read faster. */
    private static final long LARGE_GROUP_BYTES = 8 << 20;

    /** A small one is written before the collector has to copy it, and leaves little for a checkpoint to wait for. */
    private static final long SMALL_GROUP_BYTES = 1 << 20;

    /** A smaller packed row group is packed anew with its neighbours, since each has a cost to readers. */
    private static final long WORTH_APPENDING_BYTES = 1 << 20;

    private static final int LONGEST_STATISTIC = 256;

    private final Schema schema;
    private final OutputStream out;
    private final ColumnBuffer[] columns;
    private final MessageType type;
    private final @Nullable Packer packer;
    private final long groupBytes;
    private final ParquetFileWriter file;
    private int rows;
    private long bytes;
    private boolean closed;

    /** Closing this file closes the stream. */
    public RowWriter(Table table, OutputStream stream) throws IOException {
        this(table, stream, null);
    }

    RowWriter(Table table, OutputStream stream, @Nullable Packer packer) throws IOException {
        this(table, stream, packer, LARGE_GROUP_BYTES);
    }

    private RowWriter(Table table, OutputStream stream, @Nullable Packer packer, long groupBytes) throws IOException {
        this.packer = packer;
        this.groupBytes = groupBytes;
        schema = table.schema();
        out = new BufferedOutputStream(stream, 1 << 15);
        columns = schema.getFields().stream().map(ColumnBuffer::of).toArray(ColumnBuffer[]::new);
        List<Type> types =
                List.of(columns).stream().<Type>map(ColumnBuffer::type).toList();
        type = new MessageType(schema.getFullName(), types);
        file = new ParquetFileWriter(
                new Target(out),
                type,
                ParquetFileWriter.Mode.CREATE,
                groupBytes,
                0,
                LONGEST_STATISTIC,
                LONGEST_STATISTIC,
                false);
        file.start();
    }

    /** For a file that must close quickly, and that compaction will merge. */
    public static RowWriter holdingLittle(Table table, OutputStream stream) throws IOException {
        return new RowWriter(table, stream, null, SMALL_GROUP_BYTES);
    }

    public void write(SpecificRecord row) throws IOException {
        for (int i = 0; i < columns.length; i++) {
            bytes += columns[i].add(row.get(i));
        }
        rows++;
        if (bytes >= groupBytes) {
            endRowGroup();
        }
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (out) {
            endRowGroup();
            file.end(Map.of("parquet.avro.schema", schema.toString()));
        }
    }

    /** Whether another file's row group is large, packed and of the same columns. */
    boolean canAppend(RowReader other, int number) {
        BlockMetaData group = other.group(number);
        return other.schema().equals(type)
                && group.getTotalByteSize() >= WORTH_APPENDING_BYTES
                && group.getColumns().stream().allMatch(column -> column.getCodec() == CompressionCodecName.ZSTD);
    }

    /** Copies another file's row group as it is. */
    void append(RowReader other, int number) throws IOException {
        endRowGroup();
        try (SeekableInputStream in = other.file().parent().open(other.file().name())) {
            file.appendRowGroup(in, other.group(number), false);
        }
    }

    private void endRowGroup() throws IOException {
        if (rows == 0) {
            return;
        }
        file.startBlock(rows);
        for (int i = 0; i < columns.length; i++) {
            columns[i].writeTo(file, packer);
            columns[i] = ColumnBuffer.of(schema.getFields().get(i));
        }
        file.endBlock();
        rows = 0;
        bytes = 0;
    }

    /** Any stream as a Parquet file. */
    private static final class Target extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        Target(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int b) throws IOException {
            out.write(b);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public PositionOutputStream create(long blockSizeHint) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
