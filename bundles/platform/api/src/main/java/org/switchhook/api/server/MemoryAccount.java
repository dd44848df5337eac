package org.switchhook.api.server;

import org.osgi.annotation.versioning.ProviderType;

/** What one consumer holds of the {@link MemoryBudget}. Any thread may call, and none is blocked. */
@ProviderType
public interface MemoryAccount extends AutoCloseable {
    /** For what is bounded in another way. */
    MemoryAccount UNCOUNTED = new MemoryAccount() {
        @Override
        public boolean add(long bytes) {
            return true;
        }

        @Override
        public void close() {}
    };

    /**
     * Counts more bytes, or fewer if the number is negative.
     *
     * @return false if this consumer has been told to fail, so that it should take no more
     */
    boolean add(long bytes);

    /** Gives back all that it holds. What is added later, as by a call's last requests, is not counted. */
    @Override
    void close();
}
