package org.switchhook.standalone;

import java.util.List;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.ActivePlugins;

/** Services that are never replaced, and so need no holding. */
public final class FixedPlugins implements ActivePlugins, ActivePlugins.Hold {
    private final List<Object> services;

    public FixedPlugins(List<Object> services) {
        this.services = services;
    }

    @Override
    public <T> List<Offered<T>> offered(Class<T> contract) {
        return services.stream()
                .filter(contract::isInstance)
                .map(service -> new Offered<>(
                        contract.cast(service), this, service.getClass().getName()))
                .toList();
    }

    @Override
    public Cancellable watch(Runnable changed) {
        changed.run();
        return () -> {};
    }

    @Override
    public boolean tryRetain() {
        return true;
    }

    @Override
    public void release() {}
}
