package org.switchhook.module.conference.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.meetings.Rows;

/** {@code room:list}. */
@Service
@Command(scope = "room", name = "list", description = "Lists the conference rooms")
public final class RoomListCommand implements Action {
    @Option(name = "--json", description = "Print one JSON array")
    private boolean json;

    @Reference
    private Rooms rooms;

    @Override
    public @Nullable Object execute() {
        Rows.print(rooms.list(), json, "name", "size", "started", "locked", "recording");
        return null;
    }
}
