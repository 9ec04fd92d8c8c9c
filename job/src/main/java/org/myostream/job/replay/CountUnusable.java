package org.myostream.job.replay;

import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;
import org.myostream.schemas.RejectedRow;

/** Counts what the live job would put in {@code rejected}, and keeps one reason for each code. */
final class CountUnusable extends RichFlatMapFunction<SpecificRecord, Void> {
    private static final long serialVersionUID = 1;

    private final ListAccumulator<String> reasons = new ListAccumulator<>();

    @Override
    public void open(OpenContext context) {
        getRuntimeContext().addAccumulator(Counts.REASONS, reasons);
    }

    @Override
    public void flatMap(SpecificRecord record, Collector<Void> unused) {
        RejectedRow row = (RejectedRow) record;
        LongCounter count = getRuntimeContext().getLongCounter(Counts.UNUSABLE + row.getCode());
        if (count.getLocalValuePrimitive() == 0) {
            reasons.add(row.getCode() + ": " + row.getReason());
        }
        count.add(1L);
    }
}
