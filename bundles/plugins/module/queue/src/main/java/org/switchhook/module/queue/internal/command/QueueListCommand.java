package org.switchhook.module.queue.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Queues;
import org.switchhook.meetings.Rows;

/** {@code queue:list}. */
@Service
@Command(scope = "queue", name = "list", description = "Lists the queues")
public final class QueueListCommand implements Action {
    @Option(name = "--json", description = "Print one JSON array")
    private boolean json;

    @Reference
    private Queues queues;

    @Override
    public @Nullable Object execute() {
        Rows.print(
                queues.list(), json, "name", "size", "oldest", "answered", "abandoned", "overflowed", "serviceLevel");
        return null;
    }
}
