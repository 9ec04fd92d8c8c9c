package org.myostream.job.replay;

import org.jspecify.annotations.Nullable;
import org.myostream.job.live.ProfilesOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a replay, the same on a cluster and in {@code myostream replay}. */
public final class ReplayOptions {
    @Option(names = "--run", required = true, paramLabel = "NAME", description = "The name of the new run.")
    String run;

    @Option(names = "--overwrite", description = "Replace a run of that name, once the new one is complete.")
    boolean overwrite;

    @Option(names = "--profile", paramLabel = "NAME", description = "Use this profile. Default: each session's own.")
    @Nullable
    String profile;

    @Mixin
    ProfilesOption study;

    @Mixin
    SelectionOptions filters;

    @Mixin
    TopicOptions topic;
}
