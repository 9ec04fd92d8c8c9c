package org.myostream.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.myostream.job.live.ProfilesOption;
import org.myostream.schemas.BadInputException;
import org.myostream.signal.profile.Profiles;
import org.myostream.signal.settings.SettingsException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "profiles",
        description = "Lists the analysis profiles, or every setting of one. Also checks a study's file.",
        footer = "%nExample: myostream profiles default --profiles study.yaml")
final class ProfilesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The profile to show.")
    private @Nullable String name;

    @Mixin
    private ProfilesOption study;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Profiles profiles = study.profiles();
        try {
            out.println(
                    name == null
                            ? String.join("\n", profiles.names())
                            : profiles.named(name).description());
        } catch (SettingsException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        return 0;
    }
}
