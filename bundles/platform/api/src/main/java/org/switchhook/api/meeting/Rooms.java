package org.switchhook.api.meeting;

import java.util.List;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;

/**
 * The conference rooms of a server or a cluster, published as a service. A room lasts while it has a member, and every version of
 * the plug-in sees the same ones. A result fails with an {@link org.switchhook.api.operations.OperationException}.
 */
@ConsumerType
public interface Rooms {
    /** What can be done to a room. Later releases may add to these. */
    enum Order {
        /** Changes nothing. */
        SHOW,
        /** The argument of this and the next four is a member's call id, alias or label. */
        MUTE,
        UNMUTE,
        HOLD,
        UNHOLD,
        KICK,
        LOCK,
        UNLOCK,
        END,
        /** The argument is a prompt. */
        ANNOUNCE,
        /** The argument is a destination, which is called and put in the room. */
        DIAL,
        /** The argument is a file, or empty text for one under {@code files/rooms/}. */
        RECORD,
        PAUSE_RECORDING,
        RESUME_RECORDING,
        STOP_RECORDING
    }

    /** How a supervisor takes part in a call. */
    enum Supervision {
        LISTEN,
        /** Only the party of that call hears the supervisor. */
        WHISPER,
        /** Whoever is bridged to it does too. */
        JOIN
    }

    /**
     * Puts an answered call in a room, beside its operations, until the result is cancelled or the listener hears that it has left.
     * Both run on the call's loop.
     */
    Cancellable join(Call call, String room, RoomTerms terms, RoomListener listener);

    /** The rooms of this node, by name. Any thread. */
    List<RoomStatus> list();

    /** Acts on a room, whichever node has it, and tells how it then stands. Any thread. */
    CompletionStage<RoomStatus> order(String room, Order order, String argument);

    /** Calls a supervisor into a call of this node, and gives the id of the new call. Any thread. */
    CompletionStage<String> supervise(String call, String destination, Supervision mode);

    /**
     * Begins a warm transfer: whoever is bridged to a call of this node is held, while that call speaks to a third party. If it
     * hangs up, the other two are joined. Any thread.
     *
     * @return the id of the third party's call
     */
    CompletionStage<String> consult(String call, String destination);

    /** Makes the warm transfer that a call has begun a three-way call, and gives the name of its room. Any thread. */
    CompletionStage<String> merge(String call);
}
