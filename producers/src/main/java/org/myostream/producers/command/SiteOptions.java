package org.myostream.producers.command;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.site.Site;
import picocli.CommandLine.Option;

/** The flags that name a clinic's site file and key. */
final class SiteOptions {
    @Option(
            names = "--site-file",
            paramLabel = "FILE",
            description = "YAML that names the study and site, and maps channels to muscles and sides.")
    private @Nullable Path siteFile;

    @Option(
            names = "--site-key",
            paramLabel = "FILE",
            description = "A secret with which subject ids are replaced by pseudonyms.")
    private @Nullable Path keyFile;

    Site load() throws IOException {
        return Site.load(siteFile, keyFile);
    }
}
