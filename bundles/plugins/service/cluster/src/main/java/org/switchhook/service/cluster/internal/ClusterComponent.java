package org.switchhook.service.cluster.internal;

import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.api.server.Resident;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.SettingException;
import org.switchhook.config.LiveSettings;
import org.switchhook.operations.Views;
import org.switchhook.service.cluster.internal.Member.Parting;

/** Makes the server a node as its configuration says. It keeps nothing itself, so it can be replaced under calls. */
@Component(
        service = {Resident.class, HealthCheck.class},
        configurationPid = "org.switchhook.cluster")
public final class ClusterComponent implements Resident, HealthCheck {
    /** The subject whose reply is an array of each {@link NodeStatus}, or says why this server is not a member. */
    public static final String NODES = "nodes";

    private static final Logger LOG = LoggerFactory.getLogger(ClusterComponent.class);
    private static final String FILE = "etc/org.switchhook.cluster.cfg";
    private static final long SECONDS_TO_STOP = 10;

    private final Bundle framework;
    private final Server server;
    private final ServerControl control;
    private final LiveSettings file;
    private Optional<Cancellable> answering = Optional.empty();
    private CompletableFuture<?> parted = CompletableFuture.completedFuture(true);
    private volatile @Nullable RedisCluster node;
    private volatile String whyNone = "";

    @Activate
    public ClusterComponent(
            BundleContext context,
            @Reference Server server,
            @Reference ServerControl control,
            Map<String, Object> configuration) {
        this.framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION);
        this.server = server;
        this.control = control;
        file = new LiveSettings(ClusterKeys.FILE, configuration, LOG::error);
    }

    @Override
    public synchronized void start() throws IOException {
        if (!apply() && !Holdings.of(server).links().isEmpty()) {
            throw new SettingException(whyNone);
        }
        answering = Optional.of(Cluster.of(server).answer(NODES, none -> Wire.GSON.toJson(nodes())));
    }

    @Override
    public synchronized CompletionStage<?> retire() {
        answering.ifPresent(Cancellable::cancel);
        answering = Optional.empty();
        part();
        return parted;
    }

    @Modified
    synchronized void configure(Map<String, Object> configuration) {
        Map<String, String> before = file.current().texts();
        if (file.update(configuration)
                && answering.isPresent()
                && (node == null || !before.equals(file.current().texts()))) {
            apply();
        }
    }

    @Deactivate
    synchronized void deactivate() {
        var unused = retire();
        awaitParting();
    }

    /** A node that is cut off goes on taking calls, as all of them would be if Redis is away. */
    @Override
    public Health health() {
        RedisCluster now = node;
        String obstacle = now == null ? "" : now.obstacle();
        return obstacle.isEmpty()
                ? Health.up("cluster")
                : Health.degraded("cluster", "this node is not in its cluster: " + obstacle);
    }

    private List<NodeStatus> nodes() throws InterruptedException {
        RedisCluster now = node;
        if (now == null) {
            throw new OperationException(OperationException.Kind.UNAVAILABLE, whyNone);
        }
        return now.statuses();
    }

    private boolean apply() {
        Optional<ClusterSettings> settings;
        try {
            settings = ClusterSettings.read(file.requireSafe(), server.home().etc());
        } catch (IllegalArgumentException | SettingException e) {
            whyNone = FILE + " is not applied: " + e.getMessage();
            LOG.error("{}", whyNone);
            return false;
        }
        whyNone = "this server is not a node: set node and redis in " + FILE;
        part();
        awaitParting();
        settings.ifPresent(given -> {
            RedisCluster next = new RedisCluster(given, server, () -> status(given.node));
            node = next;
            next.start();
        });
        return true;
    }

    private void part() {
        RedisCluster last = node;
        node = null;
        if (last != null) {
            Parting withCalls = framework.getState() == Bundle.STOPPING ? Parting.LAPSE : Parting.HAND_OVER;
            parted = last.stop(control.status().calls() == 0 ? Parting.LEAVE : withCalls);
        }
    }

    private void awaitParting() {
        try {
            parted.get(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("The node has not said that it leaves, so its lease runs out by itself: {}", e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private NodeStatus status(String name) {
        ServerStatus now = control.status();
        return new NodeStatus(
                name,
                Views.word(now.state()),
                now.calls(),
                now.timeslots(),
                now.version(),
                now.started().truncatedTo(ChronoUnit.SECONDS).toString());
    }
}
