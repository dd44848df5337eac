package org.switchhook.api.cluster;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.server.Server;

/**
 * What the nodes share: locks, counters, keys and messages. A single server is a cluster of one, in memory. Any thread
 * may call, and only the methods that say so block. Where the others cannot be asked, the failure is an {@link
 * OperationException} unless the method names another.
 */
@ProviderType
public interface Cluster {
    /** The implementation in charge. Ask at each use, since it changes with the settings; what the node holds stays. */
    static Cluster of(Server server) {
        return Holdings.of(server).current();
    }

    /** Asks for a lock, which has one holder among all nodes. The verdict comes within seconds. */
    Claim lock(String name);

    /** Gives up a claim, decided or not, and tells whether it held its lock. */
    boolean unlock(Claim claim);

    /** The name of the node that holds a lock. It blocks. */
    Optional<String> holder(String lock);

    /**
     * Whether this node is the one to do what only one may. Asking applies for the lease and keeps it, so ask every second
     * or so. It goes to a node that takes calls, if there is one.
     */
    boolean lease(String name);

    /**
     * Adds to this node's share of a counter, unless that takes the sum of all shares over the limit. If the others cannot
     * be asked, only this node's share counts. A node's share ends with the node.
     *
     * @param amount negative to give some back, which is done at once
     * @param limit zero for none; then it is done at once, and the others hear of it within a second or so
     */
    CompletableFuture<Boolean> add(String counter, int amount, int limit);

    /** This node's share of a counter. */
    int share(String counter);

    /** The keys of which each node has a copy, and so reads without waiting. A lock's holder sees all that the last one wrote. */
    Replica keys();

    /** The newest record that any node has put under a key. It blocks. */
    Optional<Map<String, String>> get(String table, String key) throws IOException;

    /** Stores a record for all nodes, and on this node's disk. It blocks. */
    void put(String table, String key, Map<String, String> record) throws IOException;

    /** The names of the nodes in order, this one's too. It blocks. */
    List<String> nodes();

    /**
     * Sends a message, which is JSON text as its reply is. Nothing is stored or repeated, so cancel the result to give up.
     *
     * @param node its name, or empty text for this one
     */
    CompletableFuture<String> ask(String node, String subject, String message);

    /** Answers this node's messages of a subject until it is cancelled. Of several handlers, the newest does. */
    Cancellable answer(String subject, Handler handler);

    /** Answers messages, up to 128 at once on a node. */
    interface Handler {
        /** Gives the reply, or throws an {@link OperationException} for the sender. It may block. */
        String answer(String message) throws InterruptedException;
    }
}
