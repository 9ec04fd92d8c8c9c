package org.myostream.signal.fatigue;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.myostream.signal.finding.Alert;
import org.myostream.signal.finding.Window;

/** Opens an episode when the spectrum of a working muscle slides down. */
public final class SlideRule implements FatigueRule {
    /** Points of this many seconds average out the cycle of a repeated movement, and reach back ten minutes. */
    private static final int SLOW_POINT_S = 5;

    private static final int FEWEST_SLOW_POINTS = 10;

    /** So few points can line up by chance, and spectra drift over minutes, so a slow fall must be larger. */
    private static final double SLOW_FALL_FACTOR = 1.3;

    /** Median frequency alone is a second chance for noise, so it needs this many more standard errors. */
    private static final double MEDIAN_ERRORS = 1;

    /** A pause this long may bring recovery, and what follows is a new bout. */
    private static final double REST_S = 30;

    /** After a pause this long, earlier effort says nothing. */
    private static final double FORGET_S = 300;

    private final FatigueSettings settings;
    private final double rateHz;
    private final double hopS;
    private final History scales;
    private final History slowScales;

    /** Median frequency is noisier than the scale, but withstands the clicks and overflows that spoil it. */
    private final History medians;

    private final SlideSearch.Demand demand;
    private final SlideSearch.Demand slowDemand;
    private final SlideSearch.Demand medianDemand;
    private double lastEffortS = Double.NEGATIVE_INFINITY;
    private @Nullable Episode episode;

    public SlideRule(FatigueSettings settings, double rateHz, double hopS) {
        this.rateHz = rateHz;
        this.settings = settings;
        this.hopS = hopS;
        int windowsPerPoint = Math.max(1, (int) Math.round(1 / hopS));
        scales = new History(windowsPerPoint);
        slowScales = new History(windowsPerPoint * SLOW_POINT_S);
        medians = new History(windowsPerPoint);
        double errors = settings.standardErrors();
        int slowPoints = Math.max(FEWEST_SLOW_POINTS, settings.minEffortS() / SLOW_POINT_S);
        demand = new SlideSearch.Demand(settings.minEffortS(), settings.minFall(), errors);
        slowDemand = new SlideSearch.Demand(slowPoints, SLOW_FALL_FACTOR * settings.minFall(), errors);
        medianDemand = new SlideSearch.Demand(settings.minEffortS(), settings.minFall(), errors + MEDIAN_ERRORS);
    }

    @Override
    public void onNewStretch() {
        scales.clear();
        slowScales.clear();
        medians.clear();
    }

    @Override
    public void onWindow(Window window, @Nullable Effort effort, Consumer<Alert> out) {
        if (effort != null) {
            notePause(effort.atS() - lastEffortS);
            lastEffortS = effort.atS();
            follow(effort, window.end(), out);
        }
        if (episode != null && window.end() / rateHz - lastEffortS < REST_S) {
            episode.watchAmplitude(window, hopS, out);
        }
    }

    private void notePause(double pauseS) {
        if (episode != null && pauseS >= REST_S) {
            episode.rest();
            onNewStretch();
        } else if (pauseS >= FORGET_S) {
            onNewStretch();
        }
    }

    private void follow(Effort effort, long at, Consumer<Alert> out) {
        boolean sound = !Double.isNaN(effort.scale());
        if (medians.add(effort, effort.mdf())) {
            int last = medians.size() - 1;
            if (episode != null && episode.recovers(medians.atS(last), medians.mdf(last), medians.rms(last), at, out)) {
                episode = null;
                onNewStretch();
            } else {
                search(medians, medianDemand, at, out);
            }
        }
        if (sound && scales.add(effort, effort.scale())) {
            search(scales, demand, at, out);
        }
        if (sound && slowScales.add(effort, effort.scale())) {
            search(slowScales, slowDemand, at, out);
        }
    }

    private void search(History history, SlideSearch.Demand demanded, long at, Consumer<Alert> out) {
        if (episode == null || episode.rested()) {
            int span = SlideSearch.bestSpan(history, demanded, settings);
            if (span > 0) {
                episode = new Episode(settings);
                out.accept(episode.open(history, span, at));
            }
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        scales.save(out);
        slowScales.save(out);
        medians.save(out);
        out.writeDouble(lastEffortS);
        out.writeBoolean(episode != null);
        if (episode != null) {
            episode.save(out);
        }
    }

    @Override
    public void load(DataInput in) throws IOException {
        scales.load(in);
        slowScales.load(in);
        medians.load(in);
        lastEffortS = in.readDouble();
        if (in.readBoolean()) {
            episode = new Episode(settings);
            episode.load(in);
        }
    }
}
