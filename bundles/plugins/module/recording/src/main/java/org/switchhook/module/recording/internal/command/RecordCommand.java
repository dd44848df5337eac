package org.switchhook.module.recording.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Recorder;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.Results;
import org.switchhook.meetings.Rows;
import org.switchhook.module.recording.internal.CallRecordings;

/** {@code call:record}. */
@Service
@Command(
        scope = "call",
        name = "record",
        description = "Starts, pauses, resumes, stops or lists the background recordings of a call")
public final class RecordCommand implements Action {
    @Argument(name = "call", required = true, description = "The call's id or timeslot")
    private String call = "";

    @Argument(index = 1, name = "order", description = "start, pause, resume, stop or list")
    private String order = "start";

    @Option(name = "--file", description = "Where under files/ a new recording goes")
    private String file = "";

    @Option(name = "--channels", description = "mixed, dual, inbound or outbound")
    private String channels = "mixed";

    @Option(name = "--json", description = "Print one JSON array")
    private boolean json;

    @Reference
    private Calls calls;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        Rows.print(
                Results.await(CallRecordings.order(
                        calls,
                        call,
                        Names.constant(CallRecordings.Order.class, order),
                        file,
                        Names.constant(Recorder.Channels.class, channels))),
                json,
                "file",
                "paused");
        return null;
    }
}
