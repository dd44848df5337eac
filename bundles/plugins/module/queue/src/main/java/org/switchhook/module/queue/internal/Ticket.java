package org.switchhook.module.queue.internal;

import java.util.Map;

/**
 * One place in a queue.
 *
 * @param call the call that holds it now, or empty text while there is none
 * @param agent the call of the agent who has taken it, or empty text
 */
record Ticket(
        Arrival arrival, State state, String call, String agent, Map<String, String> greeting, Callback callback) {
    enum State {
        WAITING,
        /** An agent has taken it. */
        TAKEN,
        /** That agent waits for the bridge. */
        READY,
        CALLBACK,
        /** The call back is ringing. */
        CALLING
    }

    /**
     * @param key sorts as the queue does, and is unique among all queues
     * @param since by the monotonic clock
     */
    record Arrival(String queue, String key, String alias, String caller, int priority, long since, int position) {}

    /** @param due by the monotonic clock */
    record Callback(String number, String voice, int attempts, long due) {}

    static Ticket waiting(Arrival arrival, String call, String voice) {
        return new Ticket(arrival, State.WAITING, call, "", Map.of(), new Callback("", voice, 0, 0));
    }

    String key() {
        return arrival.key();
    }

    String queue() {
        return arrival.queue();
    }

    /** Whether its caller is on the line. */
    boolean isPresent() {
        return state != State.CALLBACK && state != State.CALLING;
    }

    Ticket withAgent(State next, String agentsCall, Map<String, String> said) {
        return new Ticket(arrival, next, call, agentsCall, said, callback);
    }

    Ticket away(State next, String ringing, Callback terms) {
        return new Ticket(arrival, next, ringing, "", Map.of(), terms);
    }
}
