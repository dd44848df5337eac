package org.switchhook.driver.sip.internal.command;

import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.operations.Operations;
import org.switchhook.driver.sip.internal.trunk.Inspection;

/** {@code sip:number}. */
@Service
@Command(scope = "sip", name = "number", description = "Shows what a number becomes, and which trunks take it")
public final class NumberCommand implements Action {
    @Argument(name = "number", description = "The called number, or any other destination", required = true)
    private String number = "";

    @Option(name = "--caller", description = "The calling number")
    private String caller = "";

    @Option(name = "--from", description = "Shows a call that comes from this trunk, as its script sees it")
    private String from = "";

    @Option(name = "--json", description = "Prints one JSON array")
    private boolean json;

    @Reference
    private Operations operations;

    @Override
    public @Nullable Object execute() {
        Inspection inspection = TrunksCommand.inspectionOf(operations);
        try {
            List<Map<String, Object>> rows = from.isEmpty()
                    ? inspection.outgoing(number, caller)
                    : List.of(inspection.incoming(from, number, caller));
            Listing.print(rows, rows.get(0).keySet(), json);
        } catch (CallRefusedException e) {
            throw new IllegalArgumentException("the call would be refused: " + e.getMessage(), e);
        }
        return null;
    }
}
