package org.switchhook.testkit;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.switchhook.api.cluster.Cluster;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Server;
import org.switchhook.net.internal.ThreadLanes;
import org.switchhook.operations.LocalCluster;

/** As much of a server as a driver needs. */
public final class FakeServer {
    /** Real lanes for all tests. Their threads end by themselves. */
    public static final Lanes LANES = new ThreadLanes();

    private FakeServer() {}

    /** A server with a home, a clock, lanes, shared maps and no settings. Its other methods throw. */
    public static Server at(Path home) {
        Map<Object, Object> shared = new ConcurrentHashMap<>();
        shared.put(Cluster.NAMESPACE, new ConcurrentHashMap<>(Map.of("", new LocalCluster(new Home(home)))));
        return (Server) Proxy.newProxyInstance(
                Server.class.getClassLoader(),
                new Class<?>[] {Server.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "home" -> new Home(home);
                    case "version" -> "0";
                    case "clock" -> Clock.systemUTC();
                    case "lanes" -> LANES;
                    case "setting" -> Optional.empty();
                    case "shared" -> shared.computeIfAbsent(arguments[0], namespace -> new ConcurrentHashMap<>());
                    default -> throw new UnsupportedOperationException("a fake server has no " + method.getName());
                });
    }
}
