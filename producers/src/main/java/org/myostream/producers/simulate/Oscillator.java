package org.myostream.producers.simulate;

import java.util.function.DoubleSupplier;

/** A sine of RMS 1, made by turning a vector, which costs four products a sample. */
final class Oscillator implements DoubleSupplier {
    private final double cos;
    private final double sin;
    private double x;
    private double y;

    Oscillator(double hz, double rateHz, double phase) {
        double amplitude = hz < rateHz / 2 ? Math.sqrt(2) : 0;
        cos = StrictMath.cos(2 * Math.PI * hz / rateHz);
        sin = StrictMath.sin(2 * Math.PI * hz / rateHz);
        x = amplitude * StrictMath.cos(phase);
        y = amplitude * StrictMath.sin(phase);
    }

    @Override
    public double getAsDouble() {
        double turned = x * cos - y * sin;
        y = x * sin + y * cos;
        x = turned;
        return y;
    }
}
