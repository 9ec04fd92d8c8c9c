package org.myostream.signal.analysis;

import java.util.ArrayList;
import java.util.List;
import org.myostream.signal.finding.ChannelSpec;
import org.myostream.signal.finding.Stage;
import org.myostream.signal.profile.Profile;

/** Chooses the analyses that a profile adds to a channel. Their order is the order of their saved state. */
final class Stages {
    private Stages() {}

    static List<Stage> of(Profile profile, ChannelSpec spec) {
        List<Stage> stages = new ArrayList<>();
        return stages;
    }
}
