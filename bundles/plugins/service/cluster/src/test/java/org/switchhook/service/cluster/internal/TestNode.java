package org.switchhook.service.cluster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.switchhook.api.cluster.Claim;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.cluster.Replica;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Server;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.FakeServer;

/** One run of a server that has no calls, with its link to a real Redis. */
final class TestNode {
    final Home home;
    final Holdings holdings;
    final List<String> lost = new CopyOnWriteArrayList<>();
    volatile String state = "up";
    volatile boolean lacksAClass;
    RedisCluster link;

    private final Server server;
    private final Map<String, String> configuration;
    private volatile CompletableFuture<Boolean> awake = CompletableFuture.completedFuture(true);

    TestNode(Path folder, Map<String, String> configuration) throws IOException {
        this.configuration = configuration;
        home = new Home(folder);
        server = FakeServer.at(folder);
        holdings = Holdings.of(server);
        cluster().keys().load();
    }

    TestNode start() {
        ClusterSettings settings = ClusterSettings.read(ClusterKeys.FILE.read(configuration), home.etc())
                .orElseThrow();
        holdings.setEnrolled(true);
        link = new RedisCluster(settings, server, () -> {
            if (Thread.currentThread().getName().equals("switchhook-cluster-node-" + settings.node)) {
                awake.join();
            }
            if (lacksAClass) {
                throw new NoClassDefFoundError("Missing");
            }
            return new NodeStatus(settings.node, state, 0, 1, "1", "");
        });
        link.start();
        return this;
    }

    Cluster cluster() {
        return Cluster.of(server);
    }

    void stop(Member.Parting parting) {
        if (link != null) {
            link.stop(parting).join();
            link = null;
        }
    }

    /** Holds up its thread at the next heartbeat, as a pause of its JVM would. */
    void pause() {
        awake = new CompletableFuture<>();
        Eventually.holds("it is paused", () -> awake.getNumberOfDependents() > 0);
    }

    void resume() {
        awake.complete(true);
    }

    /** The names of the nodes, or why it cannot tell. */
    String view() {
        try {
            return link.nodes().toString();
        } catch (OperationException e) {
            return e.getMessage();
        }
    }

    void awaitView(String text) {
        try {
            Eventually.holds("it sees " + text, () -> view().contains(text));
        } catch (AssertionError e) {
            throw new AssertionError(view(), e);
        }
    }

    Claim claim(String lock) {
        Claim claim = cluster().lock(lock);
        var unused = claim.lost().thenRun(() -> lost.add(lock));
        return claim;
    }

    Claim.Verdict verdictOn(String lock) {
        return claim(lock).verdict().orTimeout(1, TimeUnit.MINUTES).join();
    }

    /** The first verdict that is not for want of the cluster. */
    Claim.Verdict awaitVerdictOn(String lock) {
        Claim.Verdict[] last = {null};
        Eventually.holds("there is a verdict", () -> {
            last[0] = verdictOn(lock);
            return last[0] != Claim.Verdict.UNAVAILABLE;
        });
        return last[0];
    }

    String key(String name) {
        return cluster().keys().get(name).map(Replica.Stamped::value).orElse("");
    }

    Path record(String id) {
        return home.db().resolve("properties/group/" + id + ".properties");
    }
}
