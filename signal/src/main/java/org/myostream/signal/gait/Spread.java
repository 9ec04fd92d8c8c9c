package org.myostream.signal.gait;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A running mean and standard deviation (N-1), by Welford's update. NaN while undefined. */
final class Spread {
    private long count;
    private double mean;
    private double squares;

    void add(double value) {
        double step = value - mean;
        count++;
        mean += step / (double) count;
        squares += step * (value - mean);
    }

    long count() {
        return count;
    }

    double mean() {
        return count == 0 ? Double.NaN : mean;
    }

    double sd() {
        return count < 2 ? Double.NaN : Math.sqrt(squares / (double) (count - 1));
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(count);
        out.writeDouble(mean);
        out.writeDouble(squares);
    }

    void load(DataInput in) throws IOException {
        count = in.readLong();
        mean = in.readDouble();
        squares = in.readDouble();
    }
}
