package org.myostream.job.store;

import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.myostream.schemas.Table;

/**
 * Opens Parquet files for a table's rows. Names are dictionary-encoded. Nothing is compressed: samples and features
 * are noise to a compressor, which would cost more than the analysis.
 */
public final class ParquetRows {
    /** Bounds the memory of an open file; a job has one open for each table and site. */
    private static final long ROW_GROUP_BYTES = 16 << 20;

    private ParquetRows() {}

    public static <T extends SpecificRecord> ParquetWriter<T> open(Table table, OutputFile file) throws IOException {
        Builder<T> builder = new Builder<T>(file, table.schema())
                .withConf(new PlainParquetConfiguration())
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withMinRowCountForPageSizeCheck(4)
                .withSizeStatisticsEnabled(false)
                .withDictionaryEncoding(false);
        for (Schema.Field field : table.schema().getFields()) {
            Schema.Type type = RowWriteSupport.valueType(field).getType();
            builder.withDictionaryEncoding(field.name(), type == Schema.Type.STRING || type == Schema.Type.ENUM);
            builder.withStatisticsEnabled(field.name(), type != Schema.Type.BYTES);
        }
        return builder.build();
    }

    private static final class Builder<T extends SpecificRecord> extends ParquetWriter.Builder<T, Builder<T>> {
        private final Schema schema;

        Builder(OutputFile file, Schema schema) {
            super(file);
            this.schema = schema;
        }

        @Override
        protected Builder<T> self() {
            return this;
        }

        @Override
        protected WriteSupport<T> getWriteSupport(ParquetConfiguration ignored) {
            return new RowWriteSupport<>(schema);
        }

        @Override
        @SuppressWarnings("deprecation") // Still abstract in the builder.
        protected WriteSupport<T> getWriteSupport(Configuration ignored) {
            return new RowWriteSupport<>(schema);
        }
    }
}
