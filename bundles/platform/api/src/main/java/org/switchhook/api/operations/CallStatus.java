package org.switchhook.api.operations;

import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.LineState;

/**
 * One live call.
 *
 * @param script the entry that received it
 * @param node the name of the server that carries it
 * @param seconds how long ago it began
 */
public record CallStatus(CallDetails details, String script, LineState state, String node, long seconds) {
    /** {@code ID@NODE}, which names it on every node of a cluster. */
    public String address() {
        return details.id() + "@" + node;
    }
}
