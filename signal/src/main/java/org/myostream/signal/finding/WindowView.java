package org.myostream.signal.finding;

import org.myostream.signal.spectrum.Band;
import org.myostream.signal.window.WindowBuffer;

/**
 * A measured window with its samples and its spectrum. The arrays are lent: they change with the next window.
 *
 * @param power one value for each bin of {@code band}; meaningless for an envelope
 */
// Never compared or kept, so its arrays need no copies.
@SuppressWarnings("ArrayRecordComponent")
public record WindowView(WindowBuffer buffer, Features features, Band band, double[] power) {
    public long start() {
        return buffer.start();
    }

    public long end() {
        return buffer.start() + buffer.filled();
    }

    public double rms() {
        return features.time().rms();
    }
}
