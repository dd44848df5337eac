package org.switchhook.service.console.internal.command;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that lists the active services of one contract, each with its plug-in. */
abstract class ServiceListCommand<T> extends ListCommand<T> {
    private final Class<T> contract;
    private List<T> services = List.of();

    ServiceListCommand(Class<T> contract) {
        this.contract = contract;
    }

    @Override
    List<T> rows() {
        return services;
    }

    @Override
    public @Nullable Object execute() {
        operations.withPlugins(plugins -> {
            services = plugins.all(contract);
            listing().column("plugin", operations::providerOf).print(services, json, session);
            return true;
        });
        return null;
    }
}
