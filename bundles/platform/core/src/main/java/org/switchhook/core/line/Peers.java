package org.switchhook.core.line;

import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.NotPlacedException;

/** The other calls, as a line that wants a bridge sees them. */
public interface Peers {
    /** What a call says to an offer. */
    enum Reply {
        JOINED,
        /** It is not ready, but may be in a moment. */
        SOON,
        REFUSED
    }

    String ownId();

    /** Places a call as a child of this one, and gives its id. */
    String start(CallRequest request, ChildListener listener) throws NotPlacedException;

    /** Asks a call to end. */
    void cancel(String id, boolean answeredElsewhere);

    /** The id of the live call with this id or timeslot. */
    Optional<String> find(String name);

    /**
     * Offers a call the waiting end of a bridge. The result fails if the call is gone.
     *
     * @param announce whether a script that is not waiting is told
     */
    CompletionStage<Reply> offer(String id, Bridge bridge, boolean announce);
}
