package org.switchhook.core.plugin;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.server.ActivePlugins;

/** Every active generation, with the services that no lineup has, for those who use them outside calls. */
public final class ActiveSet implements ActivePlugins {
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
    private volatile @Nullable List<Provider> active;

    public void publish(List<Provider> providers) {
        active = List.copyOf(providers);
        watchers.forEach(Runnable::run);
    }

    @Override
    public <T> List<Offered<T>> offered(Class<T> contract) {
        return Stream.ofNullable(active)
                .flatMap(List::stream)
                .flatMap(provider -> provider.services(contract)
                        .map(service -> new Offered<>(
                                service,
                                provider.generation().holds(),
                                provider.generation().toString())))
                .toList();
    }

    @Override
    public Cancellable watch(Runnable changed) {
        watchers.add(changed);
        if (active != null) {
            changed.run();
        }
        return () -> watchers.remove(changed);
    }
}
