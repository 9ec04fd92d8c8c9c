package org.myostream.signal.grasp;

import org.myostream.signal.settings.Settings;

/**
 * Whether each session is a trial, to be described as a whole.
 *
 * @param longestTrialS only this much of a channel is kept and described
 */
public record GraspSettings(boolean enabled, double longestTrialS) {
    public static GraspSettings from(Settings settings) {
        return new GraspSettings(
                settings.flag("grasp.enabled", false), settings.number("grasp.longest_trial_s", 30, 1, 120));
    }
}
