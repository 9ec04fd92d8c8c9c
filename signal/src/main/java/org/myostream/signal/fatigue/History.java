package org.myostream.signal.fatigue;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.myostream.signal.state.Packed;

/** The latest points of a stretch of effort, oldest first. Each is the mean of a fixed number of windows. */
final class History {
    static final int CAPACITY = 120;

    private static final int TIME = 0;
    private static final int VALUE = 1;
    private static final int MDF = 2;
    private static final int RMS = 3;
    private static final int COLUMNS = 4;

    private final int windowsPerPoint;
    private final float[] points = new float[CAPACITY * COLUMNS];
    private final double[] sums = new double[COLUMNS];
    private int summed;
    private int size;

    /** Points since the stretch began, with those forgotten. */
    private long age;

    /** Times are kept from here, since a float could not hold them late in a session. */
    private double originS;

    History(int windowsPerPoint) {
        this.windowsPerPoint = windowsPerPoint;
    }

    void clear() {
        Arrays.fill(sums, 0);
        summed = 0;
        size = 0;
        age = 0;
    }

    /** Adds a window with the value to be tested, and tells whether that completed a point. */
    boolean add(Effort effort, double value) {
        if (age == 0 && summed == 0) {
            originS = effort.atS();
        }
        sums[TIME] += effort.atS() - originS;
        sums[VALUE] += value;
        sums[MDF] += effort.mdf();
        sums[RMS] += effort.rms();
        if (++summed < windowsPerPoint) {
            return false;
        }
        if (size == CAPACITY) {
            System.arraycopy(points, COLUMNS, points, 0, --size * COLUMNS);
        }
        for (int column = 0; column < COLUMNS; column++) {
            points[size * COLUMNS + column] = (float) (sums[column] / summed);
            sums[column] = 0;
        }
        summed = 0;
        size++;
        age++;
        return true;
    }

    int size() {
        return size;
    }

    long age() {
        return age;
    }

    double atS(int point) {
        return originS + points[point * COLUMNS + TIME];
    }

    double value(int point) {
        return points[point * COLUMNS + VALUE];
    }

    double mdf(int point) {
        return points[point * COLUMNS + MDF];
    }

    double rms(int point) {
        return points[point * COLUMNS + RMS];
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(summed);
        out.writeInt(size);
        out.writeLong(age);
        out.writeDouble(originS);
        Packed.write(out, sums, COLUMNS);
        Packed.write(out, points, size * COLUMNS);
    }

    void load(DataInput in) throws IOException {
        summed = in.readInt();
        size = in.readInt();
        age = in.readLong();
        originS = in.readDouble();
        Packed.read(in, sums, COLUMNS);
        Packed.read(in, points, size * COLUMNS);
    }
}
