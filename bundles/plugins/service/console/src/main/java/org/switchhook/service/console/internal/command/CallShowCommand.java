package org.switchhook.service.console.internal.command;

import java.util.Map;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Session;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.operations.CallReport;
import org.switchhook.api.operations.Operations;
import org.switchhook.operations.Views;
import org.switchhook.service.console.internal.Listing;
import org.switchhook.text.json.AsciiJson;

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

    @Reference
    private Session session;

    @Override
    public @Nullable Object execute() {
        CallReport report = operations.call(call).orElseThrow(() -> CallCompleter.noSuchCall(call));
        Map<String, Object> fields = Views.report(report);
        if (json) {
            System.out.println(AsciiJson.of(fields));
        } else {
            fields.remove("plugins");
            Listing.printFields(fields, System.out);
            System.out.println();
            new Listing<>(Views::heldPlugin, "name", "kind", "version", "generation", "use")
                    .print(report.pluginsByUse(), false, session);
        }
        return null;
    }
}
