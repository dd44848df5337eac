package org.switchhook.module.queue.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Queues;
import org.switchhook.meetings.Results;

/** {@code queue:callback}. */
@Service
@Command(scope = "queue", name = "callback", description = "Turns a caller's place into a call back")
public final class QueueCallbackCommand implements Action {
    @Argument(name = "queue", required = true, description = "The queue's name")
    private String queue = "";

    @Argument(index = 1, name = "call", required = true, description = "The caller's call id")
    private String call = "";

    @Argument(index = 2, name = "number", description = "Whom to call; by default the caller's own number")
    private String number = "";

    @Reference
    private Queues queues;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        Results.await(queues.order(queue, Queues.Order.CALL_BACK, call, number));
        return null;
    }
}
