package org.switchhook.module.conference.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.meetings.Results;

/** {@code call:consult}. */
@Service
@Command(scope = "call", name = "consult", description = "Holds the other party of a call, and calls a third")
public final class CallConsultCommand implements Action {
    @Argument(name = "call", required = true, description = "The call's id or timeslot")
    private String call = "";

    @Argument(index = 1, name = "destination", required = true, description = "Whom to call")
    private String destination = "";

    @Reference
    private Rooms rooms;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        System.out.println(Results.await(rooms.consult(call, destination)));
        return null;
    }
}
