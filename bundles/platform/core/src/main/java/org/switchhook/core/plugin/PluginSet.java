package org.switchhook.core.plugin;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.switchhook.api.server.Plugins;

/** The active generations at one moment. */
public final class PluginSet implements Plugins {
    private final List<Provider> providers;
    private final Map<Class<?>, List<?>> byContract = new ConcurrentHashMap<>();

    public PluginSet(Collection<Provider> providers) {
        this.providers = providers.stream()
                .sorted(Comparator.comparing(provider -> provider.generation().name()))
                .toList();
    }

    @Override
    @SuppressWarnings("unchecked") // Each list was filtered by its key.
    public <T> List<T> all(Class<T> contract) {
        return (List<T>) byContract.computeIfAbsent(
                contract,
                key -> providers.stream()
                        .flatMap(provider -> provider.services(key))
                        .toList());
    }

    public List<Provider> providers() {
        return providers;
    }

    /** The generation that offers a service. */
    public Optional<Generation> ownerOf(Object service) {
        return providers.stream()
                .filter(provider -> provider.services().contains(service))
                .map(Provider::generation)
                .findFirst();
    }
}
