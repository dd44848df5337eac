package org.switchhook.net.internal;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.DatagramBatch;

/** The batch of one thread. It is made beside that thread when first asked for, since loading native code takes a while. */
final class LazyBatch {
    private static final Logger LOG = LoggerFactory.getLogger(LazyBatch.class);

    private final Thread owner = Thread.currentThread();
    private volatile Optional<DatagramBatch> batch = Optional.empty();
    private @Nullable UringBatch made;
    private boolean asked;
    private boolean disposed;

    Optional<DatagramBatch> get() {
        if (!asked) {
            asked = true;
            Daemons.start(owner.getName() + "-batch", this::make);
        }
        return batch;
    }

    synchronized void dispose() {
        disposed = true;
        if (made != null) {
            made.dispose();
        }
    }

    private synchronized void make() {
        try {
            if (!disposed) {
                made = new UringBatch(owner);
                batch = Optional.of(made);
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            LOG.info(
                    "{} makes a system call for each packet, since io_uring cannot be used: {}",
                    owner.getName(),
                    e.getMessage());
        }
    }
}
