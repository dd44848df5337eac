package org.switchhook.core.plugin;

import java.util.List;
import java.util.stream.Stream;
import org.switchhook.api.driver.Driver;

/** A generation and the services that it offers at one moment. */
public record Provider(Generation generation, List<Object> services) {
    public Provider {
        services = List.copyOf(services);
    }

    /** Whether calls on other drivers may need it, and so must hold it. */
    public boolean servesAllCalls() {
        return services.stream().anyMatch(service -> !(service instanceof Driver));
    }

    public <T> Stream<T> services(Class<T> contract) {
        return services.stream().filter(contract::isInstance).map(contract::cast);
    }
}
