package org.switchhook.service.http.internal;

import java.io.IOException;
import java.net.BindException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.module.Directory;
import org.switchhook.api.net.Listeners;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.Deployments;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.api.server.Resident;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.SettingException;
import org.switchhook.config.LiveSettings;
import org.switchhook.service.http.internal.access.Guard;
import org.switchhook.service.http.internal.access.Token;
import org.switchhook.service.http.internal.routes.Backend;
import org.switchhook.service.http.internal.routes.DialRights;
import org.switchhook.service.http.internal.routes.History;
import org.switchhook.service.http.internal.web.RouteTable;
import org.switchhook.service.http.internal.web.Routes;

/** Runs the HTTP port. */
@Component(configurationPid = "org.switchhook.http")
public final class HttpService implements Resident {
    private static final Logger LOG = LoggerFactory.getLogger(HttpService.class);
    private static final String NAMESPACE = "org.switchhook.service.http";

    private final BundleContext context;
    private final Backend backend;
    private final LiveSettings file;
    private final History history;
    private final Connections connections;
    private final Listener listener;
    private final Cancellable watching;
    private Cancellable tending = () -> {};
    private volatile DialRights dialRights = DialRights.NONE;
    private boolean serving;

    @Activate
    public HttpService(
            BundleContext context,
            @Reference Server server,
            @Reference Listeners listeners,
            @Reference ActivePlugins plugins,
            @Reference Operations operations,
            @Reference CallControl calls,
            @Reference ServerControl control,
            @Reference Deployments deployments,
            Map<String, Object> configuration)
            throws IOException {
        this.context = context;
        backend = new Backend(
                server.home(),
                server.clock(),
                server.shared(NAMESPACE).computeIfAbsent("dialling", key -> new Object()),
                server.lanes(),
                plugins,
                operations,
                calls,
                control,
                deployments);
        file = new LiveSettings(HttpKeys.FILE, configuration, LOG::error);
        Guard guard = new Guard(
                new Token(server.home().etc().resolve("admin.token")),
                new Token(server.home().etc().resolve("dial.token")),
                (user, password) -> operations.withPlugins(active ->
                        active.all(Directory.class).stream().anyMatch(users -> users.authenticates(user, password))),
                server.lanes()::nanoTime,
                server.snapshot(NAMESPACE + ".logins", 1, Long.class));
        history = new History(server.clock(), server.snapshot(NAMESPACE + ".history", 1, History.Sample.class));
        connections = new Connections(server.lanes()::nanoTime);
        RouteTable table = new RouteTable();
        Routes own = Site.routes(backend, guard, table, history, () -> dialRights);
        listener = new Listener(listeners, connections, new Dispatcher(table, guard, connections));
        table.refresh(own, plugins);
        watching = plugins.watch(() -> table.refresh(own, plugins));
    }

    @Override
    public synchronized void start() throws IOException {
        String url = apply().url();
        serving = true;
        // The launcher adds this to its announcement.
        context.registerService(
                CompletionStage.class,
                CompletableFuture.completedFuture("the dashboard is at " + url),
                FrameworkUtil.asDictionary(Map.of("switchhook.listener", "http")));
    }

    @Override
    public synchronized void takeCharge() {
        history.beginAt(backend.server().status());
        tending = backend.lanes().every(History.INTERVAL, "http", this::tend);
    }

    @Override
    public synchronized CompletionStage<?> retire() {
        serving = false;
        return connections.retire(listener::stopAccepting);
    }

    @Modified
    synchronized void configure(Map<String, Object> configuration) {
        try {
            if (file.update(configuration) && serving) {
                apply();
            }
        } catch (IOException e) {
            LOG.error("{}", e.getMessage());
        }
    }

    @Deactivate
    synchronized void stop() {
        tending.cancel();
        watching.cancel();
        listener.close();
    }

    /** @throws IOException of a kind that ends the start of the server */
    private HttpSettings apply() throws IOException {
        try {
            HttpSettings settings =
                    HttpSettings.of(file.requireSafe(), backend.home().etc());
            dialRights = settings.dialRights();
            listener.listen(settings);
            return settings;
        } catch (BindException | SettingException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new SettingException(
                    "etc/org.switchhook.http.cfg is not applied: " + Objects.toString(e.getMessage(), e.toString()));
        }
    }

    private void tend() {
        if (!connections.isRetired()) {
            history.add(backend.server().status());
            return;
        }
        // A client that trickles would keep a retired version for ever.
        while (connections.closeEarliest(TimeUnit.MILLISECONDS.toNanos(Listener.IDLE_MILLIS))) {
            LOG.debug("A connection that outstayed this version is closed");
        }
    }
}
