package org.switchhook.standalone;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Cause;
import org.switchhook.api.dialect.ScriptImage;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.operations.ScriptStatus;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Plugins;
import org.switchhook.api.server.Server;
import org.switchhook.api.simulation.Destination;
import org.switchhook.api.simulation.SimulatedCaller;
import org.switchhook.api.simulation.SimulatedLine;
import org.switchhook.api.text.SettingException;
import org.switchhook.config.CfgFiles;
import org.switchhook.config.Migration;
import org.switchhook.config.Schema;
import org.switchhook.config.ServerKeys;
import org.switchhook.config.SettingValues;
import org.switchhook.core.Engine;
import org.switchhook.core.Environment;
import org.switchhook.core.Settings;
import org.switchhook.core.call.CallTable;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.operations.CallOperations;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.Provider;

/**
 * The real core with the plug-ins of the class path, on one thread and in virtual time. Blocking work runs in line, so
 * a run is repeatable and a long call takes a moment.
 */
public final class Simulation implements AutoCloseable {
    private static final Duration TIME_TO_WIND_UP = Duration.ofMinutes(2);

    private final VirtualLoop loop = new VirtualLoop();
    private final ClassPathPlugins plugins;
    private final Switchboard switchboard;
    private final List<String> faultsOfSettings = new ArrayList<>();
    private final Engine engine;
    private final List<Provider> providers;

    /**
     * How a simulation is set up.
     *
     * @param home where its configuration, prompts and files are; it need not exist
     * @param shippedPrompts voice libraries searched after the home's
     * @param start the time of day at which it begins
     * @param extraServices services of the api beside those of the class path, such as a test's own module
     * @param heapBytes what the memory budget is derived from
     */
    public record Setup(
            Home home, Path shippedPrompts, ZonedDateTime start, List<Object> extraServices, long heapBytes) {
        /** A home alone, from now. */
        public static Setup of(Path home) {
            return new Setup(
                    new Home(home),
                    home.resolve("prompts"),
                    ZonedDateTime.now(ZoneId.systemDefault()),
                    List.of(),
                    Runtime.getRuntime().maxMemory());
        }

        public Setup startingAt(ZonedDateTime time) {
            return new Setup(home, shippedPrompts, time, extraServices, heapBytes);
        }

        public Setup withShippedPrompts(Path folder) {
            return new Setup(home, folder, start, extraServices, heapBytes);
        }

        public Setup withHeap(long bytes) {
            return new Setup(home, shippedPrompts, start, extraServices, bytes);
        }

        public Setup with(Object... services) {
            return new Setup(
                    home,
                    shippedPrompts,
                    start,
                    Stream.concat(extraServices.stream(), Stream.of(services)).toList(),
                    heapBytes);
        }
    }

    /** @throws IllegalArgumentException if the home's configuration is at fault */
    public Simulation(Setup setup) {
        Home home = setup.home();
        plugins =
                new ClassPathPlugins(Simulation.class.getClassLoader(), pid -> CfgFiles.configuration(home.etc(), pid));
        Environment environment = new Environment(
                home,
                setup.shippedPrompts(),
                home.cache().resolve("scratch"),
                System.getProperty("switchhook.version", "0"),
                loop.clock(setup.start().toInstant(), setup.start().getZone()),
                List.of(loop),
                new VirtualLanes(loop, plugins.lanes()),
                setup.heapBytes(),
                Integer.MAX_VALUE);
        switchboard = new Switchboard(environment, settingsOf(home));
        engine = switchboard.engine();
        plugins.give(Server.class, engine);
        plugins.give(Calls.class, switchboard.liveCalls());
        plugins.give(CallControl.class, new CallOperations(switchboard));
        providers = new ArrayList<>(plugins.providersWithoutRealLines());
        providers.add(new Provider(
                new Generation(providers.size() + 1, "extra", "extra", "0", new Holds(() -> {})),
                setup.extraServices()));
        engine.catalog().publish(providers);
        providers.forEach(
                provider -> provider.services(Driver.class).forEach(driver -> start(driver, provider.generation())));
    }

    private Settings settingsOf(Home home) {
        try {
            Migration.run(home.root(), notice -> {});
        } catch (SettingException e) {
            faultsOfSettings.add(String.valueOf(e.getMessage()));
        }
        return new Settings(valuesOf(home, ServerKeys.SERVER), valuesOf(home, ServerKeys.CONSTANTS));
    }

    private SettingValues valuesOf(Home home, Schema schema) {
        SettingValues values = schema.read(CfgFiles.naming(home.etc().resolve(schema.file())));
        values.faults().forEach(fault -> faultsOfSettings.add(fault.toString()));
        return values;
    }

    /** What is wrong with the server's settings and the constants, each with its place. */
    public List<String> faultsOfSettings() {
        return List.copyOf(faultsOfSettings);
    }

    public Server server() {
        return engine;
    }

    /** Places a call that has no parent, and gives its id. */
    public String place(CallRequest request) throws CallRefusedException {
        return switchboard.setup().place(request, Optional.empty());
    }

    /** The same with a script that is in no file. */
    public String place(CallRequest request, ScriptSource script) throws CallRefusedException {
        return switchboard.setup().place(request, script);
    }

    public Calls calls() {
        return switchboard.liveCalls();
    }

    public Plugins plugins() {
        return engine.catalog().current().plugins();
    }

    public VirtualLoop loop() {
        return loop;
    }

    /** Compiles these files in place of the present ones. A file that no dialect owns is absent from the result. */
    public List<ScriptStatus> load(Collection<Path> files) {
        return engine.catalog().load(files).files();
    }

    /** The same as the server does when a file is saved. */
    public List<ScriptStatus> update(Collection<Path> files) {
        return engine.catalog().update(files).files();
    }

    /** The image that holds an entry. */
    public Optional<ScriptImage> imageOf(String entry) {
        return engine.catalog().current().scripts().images().stream()
                .filter(image -> image.entries().containsKey(entry.toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    /** Reports what calls do until it is cancelled. */
    public Cancellable observe(CallObserver observer) {
        return engine.observers().add(observer);
    }

    /** Places a call, which runs when {@link #finish} or the {@link #loop()} is run, and returns its id. */
    public String dial(CallOffer offer, SimulatedCaller caller) throws CallRefusedException {
        return line().orElseThrow(
                        () -> new CallRefusedException(Cause.UNAVAILABLE, "the simulated line is not installed"))
                .dial(offer, caller);
    }

    /** Says how the calls that scripts place to a number are taken. */
    public void destination(String number, Destination destination) {
        line().ifPresent(line -> line.destination(number, destination));
    }

    /**
     * Runs until every call has ended. Those that outlast the limit are hung up.
     *
     * @return whether they all ended within the limit
     */
    public boolean finish(Duration limit) {
        CallTable calls = switchboard.calls();
        boolean inTime = loop.runUntil(() -> calls.size() == 0, limit);
        calls.all().forEach(call -> call.hangUp(Cause.TIMEOUT));
        loop.runUntil(() -> calls.size() == 0, TIME_TO_WIND_UP);
        loop.advance(Duration.ZERO);
        return inTime;
    }

    @Override
    public void close() {
        finish(Duration.ZERO);
        plugins.close();
    }

    private void start(Driver driver, Generation generation) {
        try {
            driver.start(switchboard.setup().exchangeFor(generation, driver.name()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<SimulatedLine> line() {
        return plugins().all(SimulatedLine.class).stream().findFirst();
    }
}
