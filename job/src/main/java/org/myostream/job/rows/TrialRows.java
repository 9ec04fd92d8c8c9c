package org.myostream.job.rows;

import static org.myostream.job.rows.Values.orNull;

import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.myostream.schemas.GraspFeatureRow;
import org.myostream.schemas.SampleBlock;
import org.myostream.signal.grasp.TrialFeatures;
import org.myostream.signal.grasp.TrialPart;

/** Makes the rows of {@code grasp_features}. */
final class TrialRows {
    private TrialRows() {}

    static void write(SampleBlock channel, TrialPart trial, Consumer<SpecificRecord> out) {
        for (int i = 0; i < trial.features().size(); i++) {
            GraspFeatureRow row = ChannelRows.keyed(new GraspFeatureRow(), channel);
            row.setFeature(TrialFeatures.NAMES.get(i));
            row.setValue(orNull(trial.features().get(i)));
            out.accept(row);
        }
    }
}
