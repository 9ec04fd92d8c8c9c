package org.myostream.job.topology;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.util.OutputTag;
import org.myostream.schemas.SessionPart;
import org.myostream.schemas.Table;

/** A side output for each table. */
final class RowTags {
    /** What channels pass on to the join of their session. */
    static final OutputTag<SessionPart> PARTS = new OutputTag<>("session-parts", new AvroTypeInfo<>(SessionPart.class));

    private static final Map<Table, OutputTag<SpecificRecord>> TAGS = new EnumMap<>(Table.class);

    static {
        for (Table table : Table.values()) {
            TAGS.put(table, new OutputTag<>(table.tableName(), typeOf(table)));
        }
    }

    private RowTags() {}

    static OutputTag<SpecificRecord> of(Table table) {
        return Objects.requireNonNull(TAGS.get(table));
    }

    @SuppressWarnings("unchecked") // A table's tag only ever carries that table's rows.
    private static TypeInformation<SpecificRecord> typeOf(Table table) {
        TypeInformation<?> type = new AvroTypeInfo<>(table.rowType().asSubclass(SpecificRecordBase.class));
        return (TypeInformation<SpecificRecord>) type;
    }
}
