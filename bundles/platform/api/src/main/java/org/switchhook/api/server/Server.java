package org.switchhook.api.server;

import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.loop.Lanes;

/** The server as plug-ins see it; also a service. Every method may be called from any thread. */
@ProviderType
public interface Server {
    /** The server's folders. */
    Home home();

    /** The product's version. */
    String version();

    /** The time of day, which in a simulation is virtual. */
    Clock clock();

    /** The threads and timers for work that blocks, and the monotonic clock. */
    Lanes lanes();

    /** What queues, caches and tables count against. A call has an account of its own. */
    MemoryBudget memory();

    /**
     * The rules that turn the names in scripts into files. Reached through a call, they give that call's
     * own {@code tmp:} and {@code ram:}.
     */
    FileResolver files();

    /** The named tones. */
    Tones tones();

    /**
     * A key of {@code etc/org.switchhook.server.cfg} or {@code .script.cfg}, written {@code group.key} in lower case. {@code server.node},
     * {@code server.location} and {@code server.voice} always have a value.
     */
    Optional<String> setting(String key);

    /** How many calls the server takes at once. */
    int timeslots();

    /**
     * A map that lasts until the server stops, and so outlives any version of a plug-in. Keep only classes of the JDK
     * and of this api in it: a plug-in's own class would pin its class loader, and mean nothing to its successor. It
     * is for what belongs to this process, such as a lock; data is better kept in a {@link #snapshot}.
     */
    ConcurrentMap<String, Object> shared(String namespace);

    /** What all versions of a plug-in keep under a name, which should begin with the plug-in's, in this version of its form. */
    <T> Snapshot<T> snapshot(String name, int version, Class<T> type);

    /** The id of the live call that has this id or timeslot number. */
    Optional<String> findCall(String name);
}
