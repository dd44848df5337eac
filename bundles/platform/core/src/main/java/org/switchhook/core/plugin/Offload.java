package org.switchhook.core.plugin;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;

/** Blocking work that keeps its plug-ins loaded while it runs, and reports back through an executor. */
public record Offload(Lanes lanes, Holds plugins, Executor reply) {
    public <T> Cancellable submit(Lane lane, Callable<T> job, Consumer<? super T> done, Consumer<Exception> failed) {
        if (!plugins.tryRetain()) {
            return () -> {};
        }
        AtomicBoolean cancelled = new AtomicBoolean();
        // The hold goes with the work if that begins, which may end long after its deadline.
        AtomicBoolean holdTaken = new AtomicBoolean();
        Callable<T> held = () -> {
            if (holdTaken.getAndSet(true)) {
                throw new CancellationException();
            }
            try {
                return job.call();
            } finally {
                plugins.release();
            }
        };
        var unused = lanes.submit(lane, held).whenComplete((result, failure) -> {
            if (!holdTaken.getAndSet(true)) {
                plugins.release();
            }
            reply.execute(() -> {
                if (cancelled.get()) {
                    return;
                }
                if (failure == null) {
                    done.accept(result);
                } else if (failure instanceof Exception e) {
                    failed.accept(e);
                } else {
                    throw (Error) failure;
                }
            });
        });
        return () -> cancelled.set(true);
    }
}
