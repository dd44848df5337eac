package org.switchhook.driver.sip.internal.call;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.switchhook.api.call.Cause;
import org.switchhook.driver.sip.internal.stack.Signalling;

/** The calls in progress, each with its claim on its Call-ID. It belongs to the signalling thread. */
final class LiveCalls {
    private final Signalling signalling;
    private final Map<IncomingCall, Runnable> claims = new HashMap<>();
    private final Set<IncomingCall> halfOpen = new HashSet<>();

    LiveCalls(Signalling signalling) {
        this.signalling = signalling;
    }

    void add(IncomingCall call, Runnable releaseClaim) {
        claims.put(call, releaseClaim);
        halfOpen.add(call);
    }

    void confirm(IncomingCall call) {
        halfOpen.remove(call);
    }

    void remove(IncomingCall call) {
        halfOpen.remove(call);
        releaseAfterRetransmissions(requireNonNull(claims.remove(call)));
    }

    void releaseAfterRetransmissions(Runnable releaseClaim) {
        signalling.after(Signalling.TRANSACTION_LIFETIME, releaseClaim);
    }

    /** The number of calls between their INVITE and their ACK. */
    int halfOpen() {
        return halfOpen.size();
    }

    void terminateAll() {
        List.copyOf(claims.keySet()).forEach(call -> call.terminate(Cause.UNAVAILABLE));
    }
}
