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

/** {@code room:record}. */
@Service
@Command(scope = "room", name = "record", description = "Starts, pauses, resumes or stops the recording of a room")
public final class RoomRecordCommand implements Action {
    @Argument(name = "room", required = true, description = "The room's name")
    private String room = "";

    @Argument(index = 1, name = "order", description = "start, pause, resume or stop")
    private String order = "start";

    @Option(name = "--file", description = "Where under files/ a new recording goes")
    private String file = "";

    private enum Step {
        START,
        PAUSE,
        RESUME,
        STOP
    }

    @Reference
    private Rooms rooms;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        Rooms.Order wanted = switch (Names.constant(Step.class, order)) {
            case START -> Rooms.Order.RECORD;
            case PAUSE -> Rooms.Order.PAUSE_RECORDING;
            case RESUME -> Rooms.Order.RESUME_RECORDING;
            case STOP -> Rooms.Order.STOP_RECORDING;
        };
        System.out.println(Results.await(rooms.order(room, wanted, file)).recording());
        return null;
    }
}
