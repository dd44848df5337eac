package org.switchhook.net.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** For the threads that outlive plug-ins, and so must keep nothing of those whose code they have run. */
final class NetThreads {
    private static final Logger LOG = LoggerFactory.getLogger(NetThreads.class);

    private static final int EXIT_STATUS = 3;
    private static final long NANOS_FOR_THE_LOG = 500_000_000;

    private NetThreads() {}

    /** For the lanes' own bookkeeping, which cannot be taken up half-way: if it fails, the process ends. */
    static Runnable vital(Runnable work) {
        return () -> {
            try {
                work.run();
            } catch (Throwable failure) {
                try {
                    logFailure(failure);
                    LOG.error("The server ends, since its lanes cannot go on after that");
                    LockSupport.parkNanos(NANOS_FOR_THE_LOG);
                } finally {
                    Runtime.getRuntime().halt(EXIT_STATUS);
                }
            }
        };
    }

    /** Runs work until it returns or the thread is interrupted, with a pause after whatever it throws. */
    static void persist(Runnable work, Duration pause) {
        do {
            try {
                work.run();
                return;
            } catch (Throwable failure) {
                logFailure(failure);
                LockSupport.parkNanos(pause.toNanos());
            }
        } while (!Thread.currentThread().isInterrupted());
    }

    /** Undoes what a plug-in's code may have done to the current thread. */
    static void restoreCurrent() {
        Thread.interrupted();
        Thread.currentThread().setContextClassLoader(NetThreads.class.getClassLoader());
    }

    /** Logs a failure as text: a log that kept the throwable would keep the classes of its stack. */
    static void logFailure(Throwable failure) {
        try {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            LOG.error("A task failed on {}: {}", Thread.currentThread().getName(), trace.toString());
        } catch (Throwable unloggable) {
            // The heap is full, or the failure's own methods throw. The thread matters more than the line.
        }
    }
}
