package org.switchhook.service.console.internal.command;

import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.operations.Views;
import org.switchhook.service.console.internal.Listing;

/** {@code call:list}. */
@Service
@Command(scope = "call", name = "list", description = "Lists the calls in progress")
public final class CallListCommand extends ListCommand<CallStatus> {
    @Option(name = "--cluster", description = "List the calls of all nodes")
    private boolean cluster;

    @Option(name = "--caller", description = CallFilter.CALLER)
    private String caller = "";

    @Option(name = "--script", description = CallFilter.SCRIPT)
    @Completion(EntryCompleter.class)
    private String script = "";

    @Option(name = "--trunk", description = CallFilter.TRUNK)
    private String trunk = "";

    static Listing<CallStatus> calls() {
        return new Listing<>(Views::call, "id", "caller", "dialed", "script", "state", "seconds", "driver");
    }

    @Override
    Listing<CallStatus> listing() {
        return cluster ? calls().column("node", CallStatus::node) : calls();
    }

    @Override
    List<CallStatus> rows() {
        return (cluster ? operations.clusterCalls() : operations.calls())
                .stream()
                        .filter(call -> new CallFilter(caller, script, trunk).admits(call, operations))
                        .toList();
    }
}
