package org.switchhook.service.console.internal.command;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.Deployments;

/** {@code plugin:trial}. */
@Service
@Command(scope = "plugin", name = "trial", description = "Gives the version in a jar some of the new calls")
public final class PluginTrialCommand implements Action {
    @Argument(name = "jar", description = "The file; the server keeps a copy of it", required = true)
    @Completion(FileCompleter.class)
    private String jar = "";

    @Option(name = "--share", description = "Its percentage of new calls, from 1 to 100")
    private String share = "0";

    @Option(
            name = "--number",
            description = "It gets every call from or to this number; may be repeated",
            multiValued = true)
    private List<String> numbers = List.of();

    @Reference
    private Deployments deployments;

    @Reference
    private Session session;

    @Override
    public @Nullable Object execute() {
        if (!share.matches("\\d{1,3}%?")) {
            throw new IllegalArgumentException("--share is a whole percentage, from 1 to 100");
        }
        System.out.println(deployments.trial(
                session.currentDir().resolve(jar),
                Integer.parseInt(share.replace("%", "")),
                numbers.stream().flatMap(given -> Stream.of(given.split(","))).toList()));
        return null;
    }
}
