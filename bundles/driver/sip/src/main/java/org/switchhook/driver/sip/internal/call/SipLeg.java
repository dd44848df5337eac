package org.switchhook.driver.sip.internal.call;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.Leg;

/** A SIP call as the core sees it. It passes the core's wishes from the call's loop to the signalling thread. */
record SipLeg(Executor signalling, IncomingCall call, CallMedia media, Map<String, String> facts) implements Leg {
    @Override
    public void ring() {
        signalling.execute(call::ring);
    }

    @Override
    public boolean openEarlyAudio() {
        if (call.canOpenEarlyAudio()) {
            signalling.execute(call::progress);
        }
        return call.canOpenEarlyAudio();
    }

    @Override
    public void answer() {
        signalling.execute(call::answer);
    }

    @Override
    public void release(Cause cause) {
        signalling.execute(() -> call.release(cause));
        media.close();
    }

    @Override
    public Map<String, String> describe() {
        Map<String, String> all = new TreeMap<>(facts);
        media.describe(all);
        return all;
    }
}
