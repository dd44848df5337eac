package org.switchhook.service.console.internal.command;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.CallReport;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.text.Json;
import org.switchhook.service.console.internal.Listing;

/** {@code call:show}. */
@Service
@Command(scope = "call", name = "show", description = "Shows one call, and the versions of the plug-ins that it holds")
public final class CallShowCommand implements Action {
    @Argument(name = "call", description = "The call's id or timeslot", required = true)
    @Completion(CallCompleter.class)
    private String call = "";

    @Option(name = "--json", description = "Print one JSON object")
    private boolean json;

    @Reference
    private Operations operations;

    @Override
    public @Nullable Object execute() {
        CallReport report = operations.call(call).orElseThrow(() -> CallCompleter.noSuchCall(call));
        Map<String, Object> fields = CallListCommand.calls().fields(report.status());
        report.facts().forEach(fields::putIfAbsent);
        Listing<CallReport.HeldPlugin> plugins = new Listing<CallReport.HeldPlugin>()
                .column("name", CallReport.HeldPlugin::name)
                .column("kind", CallReport.HeldPlugin::kind)
                .column("version", CallReport.HeldPlugin::version)
                .column("generation", CallReport.HeldPlugin::generation)
                .column("use", plugin -> plugin.inUse() ? "in use" : "held");
        List<CallReport.HeldPlugin> held = report.plugins().stream()
                .sorted(Comparator.comparing(plugin -> !plugin.inUse()))
                .toList();
        if (json) {
            fields.put("plugins", held.stream().map(plugins::fields).toList());
            System.out.println(Json.of(fields));
        } else {
            fields.forEach((key, value) -> System.out.printf("%-18s %s%n", key, Listing.cell(value)));
            System.out.println();
            plugins.print(held, false, System.out);
        }
        return null;
    }
}
