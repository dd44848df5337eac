package org.switchhook.api.server;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The share of the heap for all that outsiders can make grow: queues, caches, fetches and symbols. Near its limit new
 * calls are refused, and past it the largest consumer fails. Any thread may call.
 */
@ProviderType
public interface MemoryBudget {
    /** What one consumer holds. */
    record Holding(String consumer, long bytes) {}

    /**
     * Opens the account of a consumer that belongs to no call. Close it, or it keeps your classes in memory.
     *
     * @param consumer its name for the log, such as {@code the prompt cache}
     * @param fail makes it let go of what it holds; it runs in a lane
     */
    MemoryAccount open(String consumer, Runnable fail);

    /** The same for a consumer that cannot let go early, and keeps to a share of the limit by itself. It never has to fail. */
    MemoryAccount open(String consumer);

    /** In bytes. */
    long limit();

    /** In bytes, to within 64 KiB for each consumer. */
    long used();

    /** The consumers that hold 64 KiB or more, the largest first. */
    List<Holding> holdings();
}
