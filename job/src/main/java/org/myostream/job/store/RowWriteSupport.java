package org.myostream.job.store;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * Writes flat Avro records. Unlike parquet-avro's writer it stores enums as strings, which pandas would otherwise show
 * as bytes, and it needs no Hadoop configuration, which is slow to load.
 */
final class RowWriteSupport<T extends SpecificRecord> extends WriteSupport<T> {
    private final Schema schema;
    private final String[] names;

    @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite first.
    private RecordConsumer out;

    RowWriteSupport(Schema schema) {
        this.schema = schema;
        names = schema.getFields().stream().map(Schema.Field::name).toArray(String[]::new);
    }

    /** The field's type, without the null of an optional one. */
    static Schema valueType(Schema.Field field) {
        return field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
    }

    @Override
    public WriteContext init(ParquetConfiguration ignored) {
        return context();
    }

    @Override
    @SuppressWarnings("deprecation") // Still abstract in WriteSupport.
    public WriteContext init(Configuration ignored) {
        return context();
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
        out = consumer;
    }

    @Override
    public void write(T row) {
        out.startMessage();
        for (int i = 0; i < names.length; i++) {
            Object value = row.get(i);
            if (value != null) {
                out.startField(names[i], i);
                add(value);
                out.endField(names[i], i);
            }
        }
        out.endMessage();
    }

    private void add(Object value) {
        if (value instanceof Double number) {
            out.addDouble(number);
        } else if (value instanceof String text) {
            out.addBinary(Binary.fromString(text));
        } else if (value instanceof Long number) {
            out.addLong(number);
        } else if (value instanceof Instant instant) {
            out.addLong(instant.toEpochMilli());
        } else if (value instanceof Boolean flag) {
            out.addBoolean(flag);
        } else if (value instanceof Integer number) {
            out.addInteger(number);
        } else if (value instanceof ByteBuffer bytes) {
            out.addBinary(Binary.fromConstantByteBuffer(bytes));
        } else {
            out.addBinary(Binary.fromString(((Enum<?>) value).name()));
        }
    }

    private WriteContext context() {
        List<Type> columns =
                schema.getFields().stream().map(RowWriteSupport::column).toList();
        return new WriteContext(
                new MessageType(schema.getFullName(), columns), Map.of("parquet.avro.schema", schema.toString()));
    }

    private static Type column(Schema.Field field) {
        Schema type = valueType(field);
        PrimitiveTypeName primitive = switch (type.getType()) {
            case DOUBLE -> PrimitiveTypeName.DOUBLE;
            case LONG -> PrimitiveTypeName.INT64;
            case INT -> PrimitiveTypeName.INT32;
            case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
            case STRING, ENUM, BYTES -> PrimitiveTypeName.BINARY;
            default -> throw new IllegalArgumentException("Tables are flat, but " + field.name() + " is " + type);
        };
        var column = field.schema().isUnion() ? Types.optional(primitive) : Types.required(primitive);
        if (type.getType() == Schema.Type.STRING || type.getType() == Schema.Type.ENUM) {
            column = column.as(LogicalTypeAnnotation.stringType());
        } else if (type.getLogicalType() != null) {
            column = column.as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MILLIS));
        }
        return column.named(field.name());
    }
}
