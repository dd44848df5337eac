package org.switchhook.testkit;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.switchhook.api.cluster.Holdings;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Server;
import org.switchhook.net.internal.ThreadLanes;
import org.switchhook.operations.MemoryCluster;
import org.switchhook.operations.Snapshots;

/** As much of a server as a driver needs. */
public final class FakeServer {
    /** Real lanes for all tests. Their threads end by themselves. */
    public static final Lanes LANES = new ThreadLanes();

    private FakeServer() {}

    /** A server with a home, a clock, lanes, shared state and no setting but its name. Its other methods throw. */
    public static Server at(Path home) {
        Map<Object, Object> shared = new ConcurrentHashMap<>();
        Snapshots snapshots = new Snapshots();
        Server server = (Server) Proxy.newProxyInstance(
                Server.class.getClassLoader(),
                new Class<?>[] {Server.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "home" -> new Home(home);
                    case "version" -> "0";
                    case "clock" -> Clock.systemUTC();
                    case "lanes" -> LANES;
                    case "memory" -> new UncountedMemory();
                    case "setting" -> Optional.of("fake").filter(name -> arguments[0].equals("server.node"));
                    case "snapshot" ->
                        snapshots.of((String) arguments[0], (Integer) arguments[1], (Class<?>) arguments[2]);
                    case "shared" -> shared.computeIfAbsent(arguments[0], namespace -> new ConcurrentHashMap<>());
                    default -> throw new UnsupportedOperationException("a fake server has no " + method.getName());
                });
        server.shared(Holdings.NAMESPACE).put("", new MemoryCluster(new Home(home), () -> server));
        return server;
    }
}
