package org.switchhook.net.internal;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Makes the threads for work that must block. They keep no replaced bundle loaded: they inherit nothing from their maker,
 * and keep nothing of their work once it has ended.
 */
final class Daemons {
    private Daemons() {}

    /** A daemon thread, not yet started. */
    @SuppressWarnings("removal") // A new thread copies the protection domain of every caller but a privileged one's.
    static Thread create(String name, Runnable work) {
        // From Java 19 on a dead thread keeps its task, and Felix keeps the thread that lost a race to load a class.
        AtomicReference<@Nullable Runnable> pending = new AtomicReference<>(work);
        Runnable once = () -> {
            Runnable taken = pending.getAndSet(null);
            if (taken != null) {
                taken.run();
            }
        };
        return AccessController.doPrivileged((PrivilegedAction<Thread>) () -> {
            Thread thread = new Thread(rootGroup(), once, name, 0, false);
            thread.setDaemon(true);
            thread.setContextClassLoader(Daemons.class.getClassLoader());
            return thread;
        });
    }

    /** A daemon thread that is running. */
    static Thread start(String name, Runnable work) {
        Thread thread = create(name, work);
        thread.start();
        return thread;
    }

    /** Such threads for a pool. */
    static ThreadFactory named(String name) {
        return work -> create(name, work);
    }

    private static ThreadGroup rootGroup() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        return group;
    }
}
