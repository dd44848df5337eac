package org.switchhook.standalone;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.simulation.SimulatedLine;
import org.switchhook.api.web.WebClient;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.PluginKinds;
import org.switchhook.core.plugin.Provider;
import org.switchhook.net.internal.ThreadLanes;
import org.switchhook.text.Failures;

/**
 * The plug-ins of a class path, without OSGi. A component is built by its constructor when its contract is first asked
 * for. One that needs a service or a configuration that is not there is left out, as Declarative Services would.
 */
public final class ClassPathPlugins implements Plugins, AutoCloseable {
    private static final String WEB_CLIENT = "org.switchhook.service.webclient.internal.JettyWebClient";

    private final ThreadLanes lanes = new ThreadLanes();
    private final ClassLoader loader;
    private final List<ComponentDescription> components;
    private final Function<String, Optional<Map<String, Object>>> configurations;
    private final Map<String, Object> given = new HashMap<>();
    private final Map<ComponentDescription, Optional<Object>> built = new LinkedHashMap<>();

    /** The plug-ins beside this class, with no configuration. */
    public ClassPathPlugins() {
        this(ClassPathPlugins.class.getClassLoader(), pid -> Optional.empty());
    }

    ClassPathPlugins(ClassLoader loader, Function<String, Optional<Map<String, Object>>> configurations) {
        this.loader = loader;
        this.configurations = configurations;
        try {
            this.components = ComponentScanner.scan(loader);
        } catch (IOException e) {
            throw new UncheckedIOException("the plug-ins cannot be listed: " + e.getMessage(), e);
        }
        // Services of the platform, and so not among the components of plug-ins.
        give(Lanes.class, lanes);
        webClient().ifPresent(client -> give(WebClient.class, client));
    }

    private Optional<WebClient> webClient() {
        try {
            return Optional.of((WebClient)
                    loader.loadClass(WEB_CLIENT).getConstructor(Lanes.class).newInstance(lanes));
        } catch (ClassNotFoundException notInThisDistribution) {
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the web client cannot be made", e);
        }
    }

    @Override
    public synchronized <T> List<T> all(Class<T> contract) {
        return servicesOf(contract.getName()).stream().map(contract::cast).toList();
    }

    @Override
    public synchronized void close() {
        List<ComponentDescription> newestFirst = new ArrayList<>(built.keySet());
        Collections.reverse(newestFirst);
        for (ComponentDescription component : newestFirst) {
            requireNonNull(built.remove(component))
                    .ifPresent(instance -> component.deactivate().ifPresent(method -> deactivate(instance, method)));
        }
        Optional.ofNullable(given.remove(WebClient.class.getName())).ifPresent(client -> deactivate(client, "close"));
        lanes.close();
    }

    /** Lanes in real time. */
    public Lanes lanes() {
        return lanes;
    }

    /** Offers a service to the components that refer to it. */
    synchronized <T> void give(Class<T> contract, T service) {
        given.put(contract.getName(), service);
    }

    /** Every service of the api, grouped by bundle, but for drivers other than the simulated line. */
    synchronized List<Provider> providersWithoutRealLines() {
        Map<String, List<ComponentDescription>> byBundle = components.stream()
                .filter(component -> component.services().stream().anyMatch(PluginKinds::isContract))
                .filter(component -> !component.services().contains(Driver.class.getName())
                        || component.services().contains(SimulatedLine.class.getName()))
                .collect(Collectors.groupingBy(ComponentDescription::bundle, TreeMap::new, Collectors.toList()));
        List<Provider> providers = new ArrayList<>();
        byBundle.forEach((bundle, own) -> {
            String kind = PluginKinds.of(bundle, own.get(0).services());
            Generation generation = new Generation(
                    providers.size() + 1, bundle, kind, own.get(0).version(), new Holds(() -> {}));
            providers.add(new Provider(
                    generation,
                    own.stream()
                            .flatMap(component -> instanceOf(component).stream())
                            .toList()));
        });
        return providers;
    }

    private List<Object> servicesOf(String contract) {
        return Stream.concat(
                        Stream.ofNullable(given.get(contract)),
                        components.stream()
                                .filter(component -> component.services().contains(contract))
                                .flatMap(component -> instanceOf(component).stream()))
                .toList();
    }

    private Optional<Object> instanceOf(ComponentDescription component) {
        Optional<Object> instance = built.get(component);
        if (instance == null) {
            // Absent while it is being built, which breaks a cycle of references.
            built.put(component, Optional.empty());
            instance = build(component);
            built.remove(component);
            built.put(component, instance);
        }
        return instance;
    }

    private Optional<Object> build(ComponentDescription component) {
        Optional<Map<String, Object>> configuration = configurations.apply(component.pid());
        if (configuration.isEmpty() && component.needsConfiguration()) {
            return Optional.empty();
        }
        Map<String, Object> properties = new HashMap<>(component.properties());
        configuration.ifPresent(properties::putAll);
        @Nullable Object[] arguments = new Object[component.constructorParameters()];
        Arrays.fill(arguments, properties);
        for (Map.Entry<Integer, ComponentDescription.Dependency> entry :
                component.dependencies().entrySet()) {
            ComponentDescription.Dependency dependency = entry.getValue();
            boolean byConstructor = entry.getKey() >= 0;
            List<Object> services = byConstructor ? servicesOf(dependency.service()) : List.of();
            if (services.isEmpty() && !dependency.optional()) {
                return Optional.empty();
            }
            if (byConstructor) {
                arguments[entry.getKey()] = dependency.multiple()
                        ? services
                        : services.stream().findFirst().orElse(null);
            }
        }
        try {
            for (Constructor<?> constructor :
                    loader.loadClass(component.className()).getConstructors()) {
                if (accepts(constructor, arguments)) {
                    return Optional.of(constructor.newInstance(arguments));
                }
            }
            return Optional.empty();
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new IllegalStateException(
                    "the plug-in " + component.bundle() + " failed to start: " + Failures.describe(e), e);
        }
    }

    private static boolean accepts(Constructor<?> constructor, @Nullable Object[] arguments) {
        Class<?>[] types = constructor.getParameterTypes();
        return types.length == arguments.length
                && IntStream.range(0, types.length)
                        .allMatch(i -> arguments[i] == null || types[i].isInstance(arguments[i]));
    }

    private static void deactivate(Object instance, String name) {
        try {
            Method method = instance.getClass().getDeclaredMethod(name);
            method.setAccessible(true);
            method.invoke(instance);
        } catch (NoSuchMethodException needsTheFramework) {
            return;
        } catch (IllegalAccessException | InvocationTargetException e) {
            throw new IllegalStateException(
                    instance.getClass().getName() + " failed to stop: " + Failures.describe(e), e);
        }
    }
}
