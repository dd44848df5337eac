package com.example.beep;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** The console's {@code beep:start}. */
@Service
@Command(scope = "beep", name = "start", description = "Makes a call beep until it ends.")
@SuppressWarnings("NullAway.Init") // Karaf sets the fields.
public final class StartCommand implements Action {
    @Argument(name = "call", description = "Its id or timeslot", required = true)
    private String call;

    @Reference
    private Beeper beeper;

    @Override
    public Object execute() {
        beeper.start(call);
        return "Call " + call + " beeps.";
    }
}
