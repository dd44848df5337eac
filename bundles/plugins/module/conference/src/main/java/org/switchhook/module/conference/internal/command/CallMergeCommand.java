package org.switchhook.module.conference.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.meetings.Results;

/** {@code call:merge}. */
@Service
@Command(scope = "call", name = "merge", description = "Makes a warm transfer a three-way call")
public final class CallMergeCommand implements Action {
    @Argument(name = "call", required = true, description = "The call's id or timeslot")
    private String call = "";

    @Reference
    private Rooms rooms;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        System.out.println(Results.await(rooms.merge(call)));
        return null;
    }
}
