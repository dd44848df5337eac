package org.switchhook.meetings;

import java.util.concurrent.ConcurrentMap;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.Server;

/**
 * Tells a call that what it shares with others has changed. Each call then looks for itself, on its loop and with the version of
 * the plug-in that it began with, so no version ever holds another's objects beyond a call.
 */
public final class Nudges {
    private final ConcurrentMap<String, Object> byCall;

    public Nudges(Server server, String kind) {
        byCall = server.shared("org.switchhook." + kind + ".nudges");
    }

    /** Runs a task on the call's loop at each nudge. Cancel it before the call ends. */
    public Cancellable listen(Call call, Runnable look) {
        Runnable nudge = () -> call.post(look);
        byCall.put(call.details().id(), nudge);
        return () -> byCall.remove(call.details().id(), nudge);
    }

    /** Any thread. */
    public void nudge(String callId) {
        if (byCall.get(callId) instanceof Runnable nudge) {
            nudge.run();
        }
    }
}
