package org.switchhook.service.console.internal.command;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.switchhook.api.operations.CallStatus;
import org.switchhook.service.console.internal.Listing;

/** {@code call:list}. */
@Service
@Command(scope = "call", name = "list", description = "Lists the calls in progress")
public final class CallListCommand extends ListCommand<CallStatus> {
    static Listing<CallStatus> calls() {
        return new Listing<CallStatus>()
                .column("id", call -> call.details().id())
                .column("caller", call -> call.details().offer().caller())
                .jsonColumn("display", call -> call.details().offer().display())
                .column("dialed", call -> call.details().offer().dialed())
                .column("script", CallStatus::script)
                .column("state", CallStatus::state)
                .column(
                        "seconds",
                        call -> Duration.between(call.details().started(), Instant.now())
                                .toSeconds())
                .column("driver", call -> call.details().driver())
                .jsonColumn("started", call -> call.details().started())
                .jsonColumn("node", CallStatus::node);
    }

    @Override
    Listing<CallStatus> listing() {
        return calls();
    }

    @Override
    List<CallStatus> rows() {
        return operations.calls();
    }
}
