package org.myostream.signal.analysis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.myostream.signal.contraction.ContractionDetector;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Finding;
import org.myostream.signal.finding.Quality;
import org.myostream.signal.finding.Window;
import org.myostream.signal.finding.WindowView;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.quality.QualityCheck;

/** Gives each window its quality and its activity. Each of the two judgements needs the other's latest result. */
final class WindowGrader {
    private final QualityCheck quality;
    private final ContractionDetector contractions;

    WindowGrader(Profile profile, ChannelSpec spec, Plan plan) {
        Plan.Scratch scratch = plan.scratch();
        double resolutionHz = spec.rateHz() / scratch.periodogram.length();
        quality = new QualityCheck(profile.quality(), spec, resolutionHz, plan.hop);
        contractions = new ContractionDetector(profile.contractions(), spec, scratch.band, plan.size, plan.hop);
    }

    Window grade(WindowView view, Consumer<Finding> out) {
        Quality found = quality.assess(view, contractions.effortRms(), out);
        boolean active = contractions.accept(view, found, out);
        return new Window(view.start(), view.end(), view.features(), active, found);
    }

    void onGap(Consumer<Finding> out) {
        quality.onGap();
        contractions.breakOff(out);
    }

    void finish(Consumer<Finding> out) {
        contractions.breakOff(out);
    }

    void save(DataOutput out) throws IOException {
        quality.save(out);
        contractions.save(out);
    }

    void load(DataInput in) throws IOException {
        quality.load(in);
        contractions.load(in);
    }
}
