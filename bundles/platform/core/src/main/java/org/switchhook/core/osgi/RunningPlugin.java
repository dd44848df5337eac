package org.switchhook.core.osgi;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.server.Resident;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.plugin.Conduct;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.PluginHeaders;
import org.switchhook.core.plugin.PluginKinds;
import org.switchhook.core.plugin.Provider;
import org.switchhook.text.Failures;

/** A generation in the framework: its copies, its services and its drivers. Used by one thread at a time. */
final class RunningPlugin {
    private static final Logger LOG = LoggerFactory.getLogger(RunningPlugin.class);

    private final BundleContext context;
    private final Switchboard switchboard;
    private final PluginBundle original;
    private final Generation generation;
    private final Copies copies;
    private final Map<ServiceReference<?>, List<Object>> services = new LinkedHashMap<>();
    private final CompletableFuture<Boolean> protocolsDone = new CompletableFuture<>();
    private final CompletableFuture<Boolean> replaced = new CompletableFuture<>();
    private final long made = System.nanoTime();
    private @Nullable Bundle copy;
    private boolean inCharge;
    private List<String> novelties;

    RunningPlugin(
            BundleContext context,
            Switchboard switchboard,
            PluginBundle original,
            int number,
            Consumer<RunningPlugin> whenFree) {
        this.context = context;
        this.switchboard = switchboard;
        this.original = original;
        this.copies = new Copies(context, number);
        this.generation = new Generation(
                number,
                original.name(),
                original.kind(),
                original.version().toString(),
                new Holds(() -> whenFree.accept(this)));
        conduct().assume(Conduct.Role.ASIDE);
        novelties = List.of(original.key());
    }

    Conduct conduct() {
        return generation.conduct();
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - made);
    }

    /** Completes when new calls need no longer wait for another to take its place. */
    CompletableFuture<Boolean> replaced() {
        return replaced;
    }

    /** The keys of the bundles in which it differs from the generation before it, or else that of the plug-in. */
    List<String> novelties() {
        return novelties;
    }

    void succeeds(RunningPlugin previous) {
        List<String> changed = copies.keys().stream()
                .filter(key -> !previous.copies.keys().contains(key))
                .toList();
        novelties = changed.isEmpty() ? previous.novelties : changed;
    }

    PluginBundle original() {
        return original;
    }

    Generation generation() {
        return generation;
    }

    Copies copies() {
        return copies;
    }

    Provider provider() {
        return new Provider(
                generation, services.values().stream().flatMap(List::stream).toList());
    }

    void start(ServiceComponentRuntime components) throws IOException, BundleException, StartFailure {
        if (PluginBundle.headersOf(original.bundle()).runsItself()) {
            throw StartFailure.because(PluginHeaders.MISSING_LINE);
        }
        Bundle started = copies.start(original.bundle(), conduct());
        copy = started;
        copies.classLoaders().forEach(loader -> switchboard.authors().note(loader, generation));
        List<ServiceReference<?>> offered = offeredServices();
        List<Object> added = fetch(offered);
        ComponentHealth.check(components, started);
        if (added.size() < offered.size()) {
            throw StartFailure.because("one of its components could not be created; the log has the cause");
        }
        provider().rehearse();

        startDrivers(added);
    }

    /** Its predecessor has been retired. */
    void takeCharge() {
        inCharge = true;
        provider().services(Resident.class).forEach(this::putInCharge);
    }

    private void putInCharge(Resident resident) {
        try {
            resident.takeCharge();
        } catch (RuntimeException | LinkageError e) {
            LOG.error("{} failed to take charge: {}", generation, Failures.describe(e));
        }
    }

    /** Follows services that have come or gone since the start, and tells whether any had. */
    boolean refreshServices() {
        List<ServiceReference<?>> offered = offeredServices();
        boolean withdrawn = services.keySet().retainAll(offered);
        List<Object> added = fetch(offered);
        try {
            startDrivers(added);
        } catch (IOException | RuntimeException | LinkageError e) {
            LOG.error("A driver of {} failed to start again: {}", generation, Failures.describe(e));
        }
        return withdrawn || !added.isEmpty();
    }

    /** Gives up the registry's hold, once the drivers owe their peers nothing more. */
    void retire() {
        copies.hideCommands();
        provider().services(Resident.class).forEach(this::holdUntilClientsLeave);
        CompletableFuture<?>[] drivers =
                provider().services(Driver.class).map(this::retire).toArray(CompletableFuture<?>[]::new);
        var unused = CompletableFuture.allOf(drivers).whenComplete((done, failure) -> stopWaitingForDrivers());
    }

    void stopWaitingForDrivers() {
        if (protocolsDone.complete(true)) {
            generation.holds().release();
        }
    }

    CompletableFuture<?> protocolsDone() {
        return protocolsDone;
    }

    /** Clients may stay for weeks, so unlike a driver's last duties this has no time limit. */
    private void holdUntilClientsLeave(Resident resident) {
        if (generation.holds().tryRetain()) {
            try {
                var unused = resident.retire()
                        .whenComplete((done, failure) -> generation.holds().release());
            } catch (RuntimeException | LinkageError e) {
                LOG.warn("{} failed to retire: {}", generation, Failures.describe(e));
                generation.holds().release();
            }
        }
    }

    private CompletableFuture<?> retire(Driver driver) {
        try {
            return driver.retire().toCompletableFuture();
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("A driver of {} failed to retire: {}", generation, Failures.describe(e));
            return CompletableFuture.completedFuture(true);
        }
    }

    private void startDrivers(List<Object> added) throws IOException {
        for (Object service : added) {
            if (service instanceof Driver driver) {
                driver.start(switchboard.setup().exchangeFor(generation, driver.name()));
            }
            if (service instanceof Resident resident) {
                resident.start();
                if (inCharge) {
                    putInCharge(resident);
                }
            }
        }
    }

    private List<Object> fetch(List<ServiceReference<?>> offered) {
        List<Object> added = new ArrayList<>();
        for (ServiceReference<?> reference : offered) {
            Object service = services.containsKey(reference) ? null : context.getService(reference);
            if (service != null) {
                // Routes are asked for here, where a version can still fail, and never by the HTTP service.
                List<?> routes = service instanceof WebRoutes web ? web.routes() : List.of();
                services.put(
                        reference,
                        Stream.concat(Stream.of(service), routes.stream()).toList());
                added.add(service);
            }
        }
        return added;
    }

    private List<ServiceReference<?>> offeredServices() {
        ServiceReference<?>[] registered = copy == null ? null : copy.getRegisteredServices();
        if (registered == null) {
            return List.of();
        }
        return Arrays.stream(registered)
                .filter(reference -> Arrays.stream((String[]) reference.getProperty(Constants.OBJECTCLASS))
                        .anyMatch(PluginKinds::isContract))
                .sorted(Comparator.<ServiceReference<?>>reverseOrder())
                .toList();
    }
}
