package org.switchhook.module.queue.internal;

import java.util.Map;
import org.switchhook.api.call.Call;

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

    /**
     * @param driver that of the caller's first call
     * @param due by the monotonic clock
     */
    record Callback(String number, String driver, String voice, int attempts, long due) {
        Callback to(String next, int tried, long when) {
            return new Callback(next, driver, voice, tried, when);
        }

        /** A rehearsal on the simulated line must never ring a real telephone. */
        String destination() {
            return driver.equals("sim") ? "sim:" + number : number;
        }
    }

    static Ticket waiting(Arrival arrival, Call call) {
        return new Ticket(
                arrival,
                State.WAITING,
                call.details().id(),
                "",
                Map.of(),
                new Callback("", call.details().driver(), call.line().voice(), 0, 0));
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
