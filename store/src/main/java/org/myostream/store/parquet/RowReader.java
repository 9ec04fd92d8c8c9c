package org.myostream.store.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.myostream.schemas.Table;
import org.myostream.store.files.Folder;
import org.myostream.store.files.OutOfReachException;
import org.myostream.store.files.StoredFile;

/**
 * Reads the rows of one file of the store, a row group at a time. A column that the
 * file lacks gets its default. A file that is gone throws {@link NoSuchFileException}.
 */
public final class RowReader implements Closeable {
    /** So few rows stay in the processor's cache while their columns are filled. */
    private static final int BATCH_ROWS = 128;

    private final StoredFile file;
    private final ParquetFileReader reader;
    private final RowMaterializer rows;

    private RowReader(Table table, StoredFile file, Predicate<String> columns, ParquetFileReader reader) {
        this.file = file;
        this.reader = reader;
        List<Type> wanted = schema().getFields().stream()
                .filter(column -> columns.test(column.getName()))
                .toList();
        MessageType projection = new MessageType(schema().getName(), wanted);
        reader.setRequestedSchema(projection);
        rows = new RowMaterializer(table, projection, columns);
    }

    public interface Receiver {
        void accept(SpecificRecord row) throws IOException;
    }

    /** Loads the hundreds of classes that Parquet unpacks bits with, which the first file would otherwise wait for. */
    public static void loadDecoders() {
        new RunLengthBitPackingHybridDecoder(1, InputStream.nullInputStream());
    }

    /** Reads every column. A file with a column that this version lacks is refused, since a copy would lose it. */
    public static void read(Table table, StoredFile file, Receiver out) throws IOException {
        read(table, file, column -> true, out);
    }

    /** Reads some columns. The other fields of each row are unset. */
    public static void read(Table table, StoredFile file, Predicate<String> columns, Receiver out) throws IOException {
        try (RowReader reader = open(table, file, columns)) {
            for (int group = 0; group < reader.groups(); group++) {
                reader.read(group, out);
            }
        }
    }

    /** Opens a file, to read some columns of some of its row groups. */
    public static RowReader open(Table table, StoredFile file, Predicate<String> columns) throws IOException {
        ParquetFileReader reader = open(file);
        try {
            return decoding(file, () -> new RowReader(table, file, columns, reader));
        } catch (IOException e) {
            reader.close();
            throw e;
        }
    }

    public int groups() {
        return reader.getRowGroups().size();
    }

    /** The row group that lies so far into the file, from 0 to below 1. A file without any gives 0. */
    public int groupAt(double fraction) {
        int group = 0;
        while (group + 1 < groups() && group(group + 1).getStartingPos() <= fraction * file.bytes()) {
            group++;
        }
        return group;
    }

    public void read(int group, Receiver out) throws IOException {
        PageReadStore pages = decoding(file, () -> reader.readRowGroup(group));
        List<ColumnDecoder> columns = decoding(file, () -> rows.columnsOf(pages));
        for (long left = pages.getRowCount(); left > 0; left -= BATCH_ROWS) {
            int count = (int) Math.min(left, BATCH_ROWS);
            for (SpecificRecord row : decoding(file, () -> rows.next(columns, count))) {
                out.accept(row);
            }
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    StoredFile file() {
        return file;
    }

    MessageType schema() {
        return reader.getFileMetaData().getSchema();
    }

    BlockMetaData group(int number) {
        return reader.getRowGroups().get(number);
    }

    static ParquetFileReader open(StoredFile file) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new Decompressors())
                // A page that is read in pieces is copied to join them.
                .withMaxAllocationInBytes(32 << 20)
                .build();
        return decoding(file, () -> ParquetFileReader.open(new Input(file), options));
    }

    /** Parquet reports damage through many kinds of exception, few of which name the file. */
    private static <T> T decoding(StoredFile file, Folder.Work<T> step) throws IOException {
        try {
            return step.run();
        } catch (NoSuchFileException | OutOfReachException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new IOException(
                    file + " cannot be read. Restore it from a backup or move it away. " + e.getMessage(), e);
        }
    }

    private record Input(StoredFile file) implements InputFile {
        @Override
        public long getLength() {
            return file.bytes();
        }

        @Override
        public SeekableInputStream newStream() throws IOException {
            return file.parent().open(file.name());
        }

        @Override
        public String toString() {
            return file.name();
        }
    }
}
