package org.switchhook.api.cluster;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.server.Server;

/**
 * For those who implement {@link Cluster} between nodes: what this node holds. It outlives each such link, so that the
 * next one can assert it all again. No method blocks.
 */
@ProviderType
public interface Holdings {
    /** Where {@link Server#shared} has the server's, under empty text. */
    String NAMESPACE = "org.switchhook.api.cluster";

    /** Those of a server. */
    static Holdings of(Server server) {
        return (Holdings) Objects.requireNonNull(server.shared(NAMESPACE).get(""));
    }

    /** The last of the links if the server is enrolled and has one, and else the one in memory. */
    Cluster current();

    /** The one in memory, which keeps these books. While the server is enrolled, it refuses what only all nodes may decide. */
    Cluster memory();

    /** Each link adds and removes itself. */
    List<Cluster> links();

    /** Says whether the server is configured as a node, whether or not it can reach the others. */
    void setEnrolled(boolean value);

    /** Tells this run of the server from every other, also from one under the same name. */
    String instance();

    /** The number of the latest session. A link begins a new one to void what its predecessors still have under way. */
    AtomicLong session();

    /** The locks that are held here. A link adds what it grants, and removes what is lost. */
    ConcurrentMap<String, Claim> locks();

    /** The leases that this node has. Only a link changes it. */
    Set<String> leases();

    /** The leases that were asked about lately. */
    Set<String> leasesWanted();

    /** This node's shares of counters, as they are now. */
    Map<String, Integer> shares();
}
