package org.myostream.study.dashboard.live;

import java.util.Arrays;
import org.myostream.schemas.SampleBlock;
import org.myostream.schemas.Samples;

/** Consecutive raw samples of one muscle. NaN marks a missing one. */
// A piece is only ever written out, never compared.
@SuppressWarnings("ArrayRecordComponent")
public record Piece(double startS, double rateHz, String unit, float[] values) {
    static Piece of(SampleBlock block) {
        return new Piece(
                (double) block.getFirstSample() / block.getRateHz(),
                block.getRateHz(),
                block.getUnit().name(),
                Samples.unpack(block));
    }

    double endS() {
        return startS + values.length / rateHz;
    }

    /** The part that lies between two times. */
    public Piece between(double fromS, double toS) {
        return new Piece(
                startS + index(fromS) / rateHz, rateHz, unit, Arrays.copyOfRange(values, index(fromS), index(toS)));
    }

    private int index(double atS) {
        return (int) Math.max(0, Math.min(values.length, Math.round((atS - startS) * rateHz)));
    }
}
