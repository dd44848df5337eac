package org.switchhook.service.console.internal.command;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.PluginStatus;
import org.switchhook.operations.Views;
import org.switchhook.service.console.internal.Listing;

/** {@code plugin:list}. */
@Service
@Command(
        scope = "plugin",
        name = "list",
        description = "Lists every version of every plug-in, with its state and calls")
public final class PluginListCommand extends ListCommand<PluginStatus> {
    @Argument(
            name = "text",
            description = "Only the plug-ins whose name contains this, with the figures of their calls")
    @Completion(PluginCompleter.class)
    private String text = "";

    @Option(name = "--trace", description = "Also show the stack of each version's first fault")
    private boolean traces;

    @Override
    Listing<PluginStatus> listing() {
        boolean compares =
                !text.isEmpty() || rows().stream().anyMatch(plugin -> plugin.state() == PluginStatus.State.TRIAL);
        return compares
                ? new Listing<>(
                        Views::plugin, "name", "version", "state", "calls", "served", "faults", "cpuMillis", "reason")
                : new Listing<>(Views::plugin, "name", "kind", "version", "state", "calls", "reason");
    }

    @Override
    public @Nullable Object execute() {
        super.execute();
        if (traces && !json) {
            rows().stream()
                    .filter(plugin -> !plugin.figures().trace().isEmpty())
                    .forEach(plugin -> System.out.printf(
                            "%n%s %s: %s%n",
                            Listing.cell(plugin.name()),
                            Listing.cell(plugin.version()),
                            plugin.figures().trace()));
        }
        return null;
    }

    @Override
    List<PluginStatus> rows() {
        return operations.plugins().stream()
                .filter(plugin -> plugin.name().contains(text))
                .toList();
    }
}
