package org.switchhook.module.conference.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.meetings.Results;
import org.switchhook.meetings.Rows;

/** {@code room:show}. */
@Service
@Command(scope = "room", name = "show", description = "Lists the members of a room, and who is talking")
public final class RoomShowCommand implements Action {
    @Argument(name = "room", required = true, description = "The room's name")
    private String room = "";

    @Option(name = "--json", description = "Print one JSON array")
    private boolean json;

    @Reference
    private Rooms rooms;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        Rows.print(
                Results.await(rooms.order(room, Rooms.Order.SHOW, "")).members(),
                json,
                "call",
                "caller",
                "label",
                "moderator",
                "muted",
                "held",
                "talking");
        return null;
    }
}
