package org.switchhook.module.queue.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Queues;
import org.switchhook.meetings.Results;
import org.switchhook.meetings.Rows;

/** {@code queue:show}. */
@Service
@Command(scope = "queue", name = "show", description = "Lists the callers of a queue")
public final class QueueShowCommand implements Action {
    @Argument(name = "queue", required = true, description = "The queue's name")
    private String queue = "";

    @Option(name = "--json", description = "Print one JSON array")
    private boolean json;

    @Reference
    private Queues queues;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        Rows.print(
                Results.await(queues.order(queue, Queues.Order.SHOW, "", "")).callers(),
                json,
                "position",
                "call",
                "caller",
                "priority",
                "seconds",
                "state");
        return null;
    }
}
