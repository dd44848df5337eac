package org.switchhook.service.cluster.internal;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.server.Server;
import org.switchhook.testkit.FakeServer;

class MemoryClusterTest extends ClusterContract {
    private Server server;

    @BeforeEach
    void start(@TempDir Path home) {
        server = FakeServer.at(home);
    }

    @Override
    Cluster one() {
        return Cluster.of(server);
    }

    @Override
    Cluster other() {
        return one();
    }

    @Override
    List<String> names() {
        return List.of("fake");
    }
}
