package org.switchhook.core.osgi;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.regex.Pattern;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.bundle.EventHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.Cause;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.EventLoops;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.net.ReceiverSupervisor;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.Deployments;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.records.RecordFeed;
import org.switchhook.api.routing.Routes;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.SettingException;
import org.switchhook.config.Settling;
import org.switchhook.core.Engine;
import org.switchhook.core.Environment;
import org.switchhook.core.Settings;
import org.switchhook.core.call.CallHealth;
import org.switchhook.core.call.CallTable;
import org.switchhook.core.call.PortSupervisor;
import org.switchhook.core.call.Switchboard;
import org.switchhook.core.call.Watchdog;
import org.switchhook.core.operations.CallLocator;
import org.switchhook.core.operations.CallOperations;
import org.switchhook.core.operations.RemoteRequests;
import org.switchhook.core.operations.RoutedControl;
import org.switchhook.core.operations.ServerSwitches;
import org.switchhook.core.operations.StandingOrders;
import org.switchhook.core.plugin.ActiveSet;
import org.switchhook.core.plugin.Generation;
import org.switchhook.core.plugin.Holds;
import org.switchhook.core.plugin.Provider;
import org.switchhook.core.script.ScriptWatcher;

/** Runs the engine inside Karaf. */
@Component(
        immediate = true,
        service = {})
public final class CoreComponent {
    private static final Logger LOG = LoggerFactory.getLogger(CoreComponent.class);
    private static final int LOG_LINES_PER_SECOND = 500;
    private static final Duration TIME_FOR_EXIT_HANDLERS = Duration.ofSeconds(5);
    private static final Duration TIME_FOR_FILES = Duration.ofSeconds(2);

    private final BundleContext context;
    private final ClusterMembership membership;
    private final Switchboard switchboard;
    private final Engine engine;
    private final RegistryThread registry;
    private final ServiceRegistration<ActivePlugins> activePlugins;
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
    private final List<Cancellable> chores;
    private final SettingsWatcher own;
    private Cancellable refusalWithoutLimit = () -> {};

    @Activate
    public CoreComponent(
            BundleContext context,
            @Reference EventLoops loops,
            @Reference Lanes lanes,
            @Reference ServiceComponentRuntime components,
            @Reference ClusterMembership membership,
            @Reference ConfigurationAdmin admin) {
        this.context = context;
        Copies.purge(context);
        this.membership = membership;
        Environment environment = environment(context, loops, lanes);
        Pattern ofFileInstall =
                Pattern.compile(Objects.toString(context.getProperty("felix.fileinstall.filter"), ".*"));
        own = new SettingsWatcher(environment.home(), admin, ofFileInstall);
        switchboard = new Switchboard(environment, settings());
        engine = switchboard.engine();
        // The launcher runs before there is a log.
        Optional.ofNullable(context.getProperty("switchhook.notice"))
                .ifPresent(notices -> notices.lines().forEach(LOG::info));
        engine.recover();
        membership.onChange(this::apply);
        enrol();
        engine.observers().add(new ServerLog());
        StandingOrders orders = new StandingOrders(switchboard);
        ScriptWatcher scripts = new ScriptWatcher(engine.home().scripts(), engine.catalog());
        scripts.compileNow();

        PluginTable plugins = new PluginTable();
        FoundationGuard guard = new FoundationGuard(context, switchboard.calls());
        Operations operations = new ServerOperations(switchboard, scripts, plugins::statuses);
        ServerSwitches switches = new ServerSwitches(switchboard, orders, this::stopFramework);
        ActiveSet activeSet = new ActiveSet();
        Provider core = new Provider(
                new Generation(0, context.getBundle().getSymbolicName(), "core", engine.version(), new Holds(() -> {})),
                List.of(
                        new ServerMetrics(operations, switches),
                        new ResourceMetrics(lanes, engine.memory()),
                        plugins,
                        new CallHealth(switchboard),
                        new TrunkHealth(switches)));
        registry = new RegistryThread(context, components, switchboard, scripts, plugins, guard, activeSet, core);

        CompletionStage<String> ready = registry.ready();
        Optional<SettingException> objection = own.objection();
        if (objection.isPresent()) {
            refusalWithoutLimit = switchboard.refuseCalls();
            // After the boot, since bundles that are stopped while they start fill the log with errors.
            ready = ready.thenCompose(line -> CompletableFuture.failedFuture(objection.get()));
        }
        register(EventHook.class, guard, Map.of());
        register(ResolverHookFactory.class, guard, Map.of());
        // Last, after the hook by which Karaf's features enforce their own wiring.
        register(
                ResolverHookFactory.class,
                new WiringPreferences(registry::plan),
                Map.of(Constants.SERVICE_RANKING, Integer.MIN_VALUE));
        register(ReceiverSupervisor.class, new PortSupervisor(switchboard), Map.of());
        register(Deployments.class, registry.desk(), Map.of());
        register(
                ArtifactInstaller.class,
                new KeptFromFileInstall(),
                Map.of(Constants.SERVICE_RANKING, Integer.MAX_VALUE));
        register(Server.class, engine, Map.of());
        register(Calls.class, switchboard.liveCalls(), Map.of());
        // Drivers take the home rather than the server, so that commands without a server can use them too.
        register(Home.class, engine.home(), Map.of());
        activePlugins = context.registerService(ActivePlugins.class, activeSet, null);
        register(Routes.class, engine.catalog(), Map.of());
        register(Operations.class, operations, Map.of());
        register(ServerControl.class, switches, Map.of());
        CallControl control = new RoutedControl(new CallOperations(switchboard), new CallLocator(engine));
        register(CallControl.class, control, Map.of());
        RemoteRequests.serve(engine, operations, control);
        register(RecordFeed.class, switchboard.records(), Map.of());
        // A type of the JDK, so that the launcher outside the framework can wait on it.
        register(CompletionStage.class, ready, Map.of("switchhook.ready", true));

        context.addBundleListener(registry);
        context.addServiceListener(registry);
        registry.start();
        chores = List.of(
                lanes.repeat(Duration.ZERO, Lane.serial("script-files"), () -> follow(scripts)),
                lanes.supervise("heap-watch", switchboard.heap()::watch),
                lanes.every(ServerSwitches.INTERVAL, "tending", switches::tend),
                lanes.every(Watchdog.INTERVAL, "watchdog", new Watchdog(switchboard.callLoops(), loops)::inspect));
    }

    /** Settings come first, so that a script that was saved after them is compiled with them. */
    private Duration follow(ScriptWatcher scripts) {
        if (own.poll()) {
            apply();
            if (own.objection().isEmpty()) {
                refusalWithoutLimit.cancel();
                refusalWithoutLimit = () -> {};
            }
        }
        switchboard.calls().ids().keepApart(engine, membership.enrolled());
        Duration pause = scripts.poll();
        return own.isChanging() ? Settling.pause(true) : pause;
    }

    private synchronized void apply() {
        enrol();
        engine.configure(settings());
    }

    private Settings settings() {
        return membership.node().map(own.settings()::withNode).orElseGet(own::settings);
    }

    private void enrol() {
        Holdings.of(engine).setEnrolled(membership.enrolled());
        switchboard.calls().ids().keepApart(engine, membership.enrolled());
    }

    @Deactivate
    void stop() throws InterruptedException {
        membership.onChange(() -> {});
        context.removeBundleListener(registry);
        context.removeServiceListener(registry);
        switchboard.refuseCalls();
        CallTable calls = switchboard.calls();
        calls.all().forEach(call -> call.hangUp(Cause.UNAVAILABLE));
        calls.awaitEmpty(TIME_FOR_EXIT_HANDLERS);
        calls.all().forEach(call -> call.cutOff(Cause.UNAVAILABLE));
        calls.awaitEmpty(TIME_FOR_FILES);
        chores.forEach(Cancellable::cancel);
        switchboard.awaitFileWork(TIME_FOR_FILES);
        registry.stop();
        // Those who use plug-ins outside calls, as the registry of devices does, let go while the copies are still
        // there.
        activePlugins.unregister();
        Copies.purge(context);
        registrations.forEach(ServiceRegistration::unregister);
    }

    private void stopFramework() {
        try {
            context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).stop();
        } catch (BundleException e) {
            LOG.error("The server cannot stop itself", e);
        }
    }

    private static Environment environment(BundleContext context, EventLoops loops, Lanes lanes) {
        Home home = new Home(
                Path.of(Objects.toString(context.getProperty("switchhook.home"), context.getProperty("karaf.base"))));
        return new Environment(
                home,
                Path.of(context.getProperty("karaf.home"), "prompts"),
                home.cache().resolve("scratch"),
                context.getBundle().getVersion().toString(),
                Clock.system(ZoneId.systemDefault()),
                loops.all(),
                lanes,
                Runtime.getRuntime().maxMemory(),
                LOG_LINES_PER_SECOND);
    }

    private <T> void register(Class<T> contract, T service, Map<String, Object> properties) {
        registrations.add(context.registerService(contract, service, FrameworkUtil.asDictionary(properties)));
    }
}
