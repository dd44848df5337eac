package org.switchhook.shell.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Registry;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Karaf's registry as the actions of one generation see it. Their commands go elsewhere, and the services that they refer
 * to are looked up each time that one runs.
 */
record GenerationRegistry(Registry karaf, BundleContext context, Consumer<Command> show, Consumer<Command> hide)
        implements Registry {
    @Override
    public void register(Object service) {
        if (service instanceof Command command) {
            show.accept(command);
        } else {
            karaf.register(service);
        }
    }

    @Override
    public <T> void register(Callable<T> factory, Class<T> type) {
        karaf.register(factory, type);
    }

    @Override
    public void unregister(Object service) {
        if (service instanceof Command command) {
            hide.accept(command);
        } else {
            karaf.unregister(service);
        }
    }

    @Override
    public <T> @Nullable T getService(Class<T> type) {
        return services(type).findFirst().orElse(null);
    }

    @Override
    public <T> List<T> getServices(Class<T> type) {
        return services(type).toList();
    }

    @Override
    public boolean hasService(Class<?> type) {
        return getService(type) != null;
    }

    @Override
    public List<Command> getCommands() {
        return karaf.getCommands();
    }

    @Override
    public Command getCommand(String scope, String name) {
        return karaf.getCommand(scope, name);
    }

    /** The generation's own come first. */
    private <T> Stream<T> services(Class<T> type) {
        if (type.isInstance(context)) {
            return Stream.of(type.cast(context));
        }
        try {
            Stream<T> published = context.getServiceReferences(type, null).stream()
                    .sorted(Comparator.<ServiceReference<T>, Boolean>comparing(
                                    service -> !context.getBundle().equals(service.getBundle()))
                            .thenComparing(Comparator.reverseOrder()))
                    .map(context::getService)
                    .filter(Objects::nonNull);
            return Stream.concat(karaf.getServices(type).stream(), published);
        } catch (InvalidSyntaxException impossibleWithoutFilter) {
            throw new IllegalStateException(impossibleWithoutFilter);
        }
    }
}
