package org.switchhook.driver.sip.internal;

import java.time.Clock;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.server.Server;
import org.switchhook.api.server.Snapshot;

/** What outlives a version of the driver. */
public record SharedState(Server server) {
    public static SharedState of(Server server) {
        return new SharedState(server);
    }

    public <T> Snapshot<T> snapshot(String name, Class<T> type) {
        return server.snapshot("sip." + name, 1, type);
    }

    public Cluster cluster() {
        return Cluster.of(server);
    }

    public Clock clock() {
        return server.clock();
    }
}
