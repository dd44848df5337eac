package org.switchhook.module.conference.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.Results;

/** {@code call:supervise}. */
@Service
@Command(scope = "call", name = "supervise", description = "Calls a supervisor into a call")
public final class CallSuperviseCommand implements Action {
    @Argument(name = "call", required = true, description = "The call's id or timeslot")
    private String call = "";

    @Argument(index = 1, name = "destination", required = true, description = "Whom to call")
    private String destination = "";

    @Option(name = "--mode", description = "listen, whisper or join")
    private String mode = "listen";

    @Reference
    private Rooms rooms;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        System.out.println(
                Results.await(rooms.supervise(call, destination, Names.constant(Rooms.Supervision.class, mode))));
        return null;
    }
}
