package org.switchhook.api.meeting;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ConsumerType;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Cancellable;

/**
 * The queues of a server or a cluster, published as a service. Every version of the plug-in sees the same ones. A result fails with
 * an {@link org.switchhook.api.operations.OperationException}.
 */
@ConsumerType
public interface Queues {
    /** What can be done to a queue. Later releases may add to these. */
    enum Order {
        /** Changes nothing. */
        SHOW,
        /** The subject of this and the next three is an agent's destination. */
        LOGIN,
        LOGOUT,
        PAUSE,
        RESUME,
        /** The subject of this and the next is a caller's call id or alias. */
        REMOVE,
        /** Keeps the place of a caller who waits or has just left, for a call to the number, or else to the caller's own. */
        CALL_BACK
    }

    /** How a call's time in a queue has ended. Later releases may add to these. */
    enum Result {
        /** It was bridged, and the bridge is over. */
        BRIDGED,
        /** By its own wish. */
        LEFT,
        HUNG_UP,
        /** It has waited for as long as it may. */
        TIMEOUT,
        FULL,
        REMOVED,
        CALL_BACK,
        UNKNOWN,
        /** The name is refused. */
        INVALID,
        /** The node that has the queue cannot be reached. */
        UNAVAILABLE
    }

    /**
     * Where a caller stands.
     *
     * @param position from 1
     * @param average how long those who were answered lately had waited
     */
    record Place(int position, int size, int limit, Duration waited, Duration average) {}

    /** A caller's time in a queue. Use it on the call's loop. */
    interface Waiting extends Cancellable {
        /** Where it stands, or last stood. */
        Place place();
    }

    /** Hears, on its call's loop, what becomes of a caller. Of a queue on another node it hears only the result. */
    interface Caller {
        /** It waits, or does so again as its agent has gone. Its music has begun by then, and it may play something else instead. */
        default void waiting() {}

        /**
         * An agent is ready.
         *
         * @param greeting what the agent has given to {@link #dequeue}
         * @param proceed to be run once the line is idle, and bridges it
         */
        default void called(Map<String, String> greeting, Runnable proceed) {
            proceed.run();
        }

        /** It is the last that is heard, also after a cancellation. The queue has no operation on the line by then. */
        void left(Result result);
    }

    /** Hears, on its call's loop, what becomes of an agent who has called in. */
    interface Agent {
        /** The queue is on another node, so only the result follows. */
        default void sentAway() {}

        /** It is bridged to a caller, who has waited so long. */
        default void bridged(String caller, Duration waited) {}

        /** It is the last that is heard, also after a cancellation. The line is idle by then. */
        void finished(Result result, Duration talked);
    }

    /** Puts an answered call in a queue, on its loop. */
    Waiting enqueue(Call call, String queue, QueueTerms terms, Caller caller);

    /**
     * Bridges an answered call, on its loop, to the caller whose turn it is. It hears music until there is one.
     *
     * @param patience how long it waits for a caller
     */
    Cancellable dequeue(Call call, String queue, Duration patience, Map<String, String> greeting, Agent agent);

    /** The queues of this node, by name. Any thread. */
    List<QueueStatus> list();

    /** Acts on a queue, whichever node has it, and tells how it then stands. Any thread. */
    CompletionStage<QueueStatus> order(String queue, Order order, String subject, String number);
}
