package org.switchhook.service.console.internal;

import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.net.Listeners;
import org.switchhook.api.server.Resident;

/** Serves {@code switchhook ctl} on the socket that the launcher has opened. A stock Karaf has none. */
@Component
public final class ControlServer implements Resident {
    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int MAX_CONNECTIONS = 64;

    private final @Nullable ServerSocketChannel control;
    private final Listeners listeners;
    private final Lanes lanes;
    private final SessionFactory sessions;
    private final Map<ControlConnection, CompletableFuture<Boolean>> running = new ConcurrentHashMap<>();
    private volatile Cancellable accepting = () -> {};

    @Activate
    public ControlServer(
            @Reference(
                            target = "(switchhook.control=*)",
                            cardinality = ReferenceCardinality.OPTIONAL,
                            policyOption = ReferencePolicyOption.GREEDY)
                    @Nullable
                    ServerSocketChannel control,
            @Reference Listeners listeners,
            @Reference Lanes lanes,
            @Reference SessionFactory sessions) {
        this.control = control;
        this.listeners = listeners;
        this.lanes = lanes;
        this.sessions = sessions;
    }

    @Override
    public void start() {}

    /** Not before, since the commands come with the charge. Meanwhile connections wait at the launcher's socket. */
    @Override
    public void takeCharge() {
        try {
            if (control != null) {
                accepting = listeners.accept(control, this::serve);
            }
        } catch (IOException e) {
            LOG.error("The control socket cannot be served: {}", e.toString());
        }
    }

    @Override
    public CompletionStage<?> retire() {
        accepting.cancel();
        return CompletableFuture.allOf(running.values().toArray(CompletableFuture<?>[]::new));
    }

    private void serve(SocketChannel socket) {
        ControlConnection connection = new ControlConnection(socket, sessions, lanes);
        if (running.size() >= MAX_CONNECTIONS) {
            LOG.warn("A control command is refused: {} are running already", MAX_CONNECTIONS);
            connection.refuse();
            return;
        }
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        running.put(connection, done);
        var unused = lanes.start("control-command", () -> {
            try {
                connection.serve();
            } finally {
                running.remove(connection);
                done.complete(true);
            }
        });
    }
}
