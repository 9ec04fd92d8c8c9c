package org.myostream.signal.analysis;

import java.util.ArrayList;
import java.util.List;
import org.myostream.signal.fatigue.FatigueRule;
import org.myostream.signal.fatigue.FatigueSettings;
import org.myostream.signal.fatigue.FatigueStage;
import org.myostream.signal.fatigue.SlideRule;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Stage;
import org.myostream.signal.profile.Profile;
import org.myostream.signal.screen.LimitScreen;

/** Chooses the analyses that a profile adds to a channel. Their order is the order of their saved state. */
final class Stages {
    private Stages() {}

    static List<Stage> of(Profile profile, ChannelSpec spec) {
        List<Stage> stages = new ArrayList<>();
        stages.add(fatigue(profile, spec));
        return stages;
    }

    private static Stage fatigue(Profile profile, ChannelSpec spec) {
        FatigueSettings settings = profile.fatigue();
        double hopS = profile.windows().hop(spec.rateHz()) / spec.rateHz();
        FatigueRule rule = switch (spec.envelope() ? FatigueSettings.Rule.OFF : settings.rule()) {
            case SLIDE -> new SlideRule(settings, spec.rateHz(), hopS);
            case SCREEN -> new LimitScreen(profile.screen(), settings.failureShare(), hopS);
            case OFF -> null;
        };
        return new FatigueStage(rule, spec.rateHz(), hopS);
    }
}
