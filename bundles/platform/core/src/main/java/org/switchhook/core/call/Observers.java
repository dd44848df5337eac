package org.switchhook.core.call;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallObserver;

/** Passes what calls do to every observer. One that throws is dropped, and disturbs no call. */
public final class Observers {
    private static final Logger LOG = LoggerFactory.getLogger(Observers.class);

    private final List<CallObserver> observers = new CopyOnWriteArrayList<>();

    public Cancellable add(CallObserver observer) {
        observers.add(observer);
        return () -> observers.remove(observer);
    }

    public void tell(Consumer<CallObserver> event) {
        observers.forEach(observer -> {
            try {
                event.accept(observer);
            } catch (RuntimeException | LinkageError e) {
                observers.remove(observer);
                LOG.warn("An observer of calls failed and is dropped", e);
            }
        });
    }
}
