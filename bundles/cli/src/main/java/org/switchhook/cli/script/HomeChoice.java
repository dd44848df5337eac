package org.switchhook.cli.script;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that makes a script command work in a real home. */
final class HomeChoice {
    @Option(
            names = "--home",
            paramLabel = "DIR",
            defaultValue = "${env:SWITCHHOOK_HOME}",
            description =
                    "Uses this home's prompts, configuration, files and databases, and keeps what the script stores. Default: $SWITCHHOOK_HOME, else a temporary home.")
    @Nullable
    Path home;

    Optional<Path> chosen() {
        return Optional.ofNullable(home).filter(path -> !path.toString().isEmpty());
    }
}
