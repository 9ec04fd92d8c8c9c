package org.myostream.signal.screen;

import org.myostream.signal.settings.Settings;

/**
 * The limits of the screen, on the running frequency F and the running amplitude A. They suit one amplifier.
 *
 * @param unitsPerMv 1000 for voltages, which are stored in microvolts
 * @param aboveHz the dominant frequency is sought above this
 * @param runningS the time constant of F and A
 * @param fatigueHz F under this is fatigue
 * @param weakHz F under this with A under {@code weakMv} is fatigue, and abnormal
 * @param abnormalMv A up to this is abnormal
 */
public record ScreenSettings(
        double unitsPerMv,
        double aboveHz,
        double runningS,
        double fatigueHz,
        double weakHz,
        double weakMv,
        double abnormalMv) {
    public static ScreenSettings from(Settings settings) {
        return new ScreenSettings(
                settings.number("screen.units_per_mv", 1000, 1e-6, 1e9),
                settings.number("screen.above_hz", 60, 0, 1000),
                settings.number("screen.running_s", 2, 0.25, 60),
                settings.number("screen.fatigue_hz", 73, 0, 1000),
                settings.number("screen.weak_hz", 80, 0, 1000),
                settings.number("screen.weak_mv", 200, 0, 1e6),
                settings.number("screen.abnormal_mv", 120, 0, 1e6));
    }

    boolean fatigued(double hz, double mv) {
        return hz < fatigueHz || weak(hz, mv);
    }

    boolean abnormal(double hz, double mv) {
        return mv <= abnormalMv || weak(hz, mv);
    }

    private boolean weak(double hz, double mv) {
        return hz < weakHz && mv < weakMv;
    }
}
