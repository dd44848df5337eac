package org.switchhook.service.codecserver.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.DeviceConfiguration;
import org.switchhook.api.device.Devices;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.net.Listeners;
import org.switchhook.api.server.Resident;
import org.switchhook.api.server.Server;

/** Serves the devices over the codecserver protocol, wherever {@code [server:TYPE]} sections ask. */
@Component(service = Resident.class)
public final class CodecServer implements Resident {
    static final int MAX_CLIENTS = 128;

    private static final Logger LOG = LoggerFactory.getLogger(CodecServer.class);

    private final Server server;
    private final Devices devices;
    private final Listeners listeners;
    private final Map<SocketAddress, Cancellable> acceptors = new HashMap<>();
    private final Map<Client, CompletableFuture<Boolean>> clients = new ConcurrentHashMap<>();
    private final AtomicLong connections = new AtomicLong();
    private final AtomicLong turnedAway = new AtomicLong();
    private Cancellable watching = () -> {};
    private DeviceConfiguration applied = DeviceConfiguration.EMPTY;
    private boolean retired;

    @Activate
    public CodecServer(@Reference Server server, @Reference Devices devices, @Reference Listeners listeners) {
        this.server = server;
        this.devices = devices;
        this.listeners = listeners;
    }

    @Override
    public synchronized void start() throws IOException {
        watching = devices.watch(() -> follow().forEach(failure -> LOG.error("{}", failure.getMessage())));
        List<IOException> failures = follow();
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    @Override
    public synchronized CompletionStage<?> retire() {
        retired = true;
        watching.cancel();
        acceptors.values().forEach(Cancellable::cancel);
        acceptors.clear();
        return CompletableFuture.allOf(clients.values().toArray(CompletableFuture<?>[]::new));
    }

    @Deactivate
    void stop() {
        var unused = retire();
        clients.keySet().forEach(Client::disconnect);
    }

    /** Listens where the configuration now says, and gives what could not be done. Connected clients stay. */
    private synchronized List<IOException> follow() {
        List<IOException> failures = new ArrayList<>();
        DeviceConfiguration configuration = devices.configuration();
        if (retired || configuration.equals(applied)) {
            return failures;
        }
        applied = configuration;
        Set<SocketAddress> wanted = Endpoints.of(configuration, fault -> LOG.error("{}", fault));
        for (SocketAddress address : List.copyOf(acceptors.keySet())) {
            if (!wanted.contains(address)) {
                requireNonNull(acceptors.remove(address)).cancel();
            }
        }
        wanted.removeAll(acceptors.keySet());
        for (SocketAddress address : wanted) {
            try {
                listen(address);
            } catch (IOException e) {
                failures.add(e);
            }
        }
        return failures;
    }

    private void listen(SocketAddress address) throws IOException {
        try {
            acceptors.put(address, listeners.accept("codecserver", address, this::admit));
        } catch (BindException e) {
            throw new BindException("The codec server cannot listen on " + Endpoints.describe(address) + " ("
                    + requireNonNull(e.getCause()).getMessage()
                    + "): stop what has it, or change etc/codecserver.conf.");
        }
        if (address instanceof UnixDomainSocketAddress unix) {
            // Clients such as OpenWebRX run as another user.
            Files.setPosixFilePermissions(unix.getPath(), PosixFilePermissions.fromString("rwxrwxrwx"));
        }
        LOG.info("The codec server listens on {}", Endpoints.describe(address));
    }

    private void admit(SocketChannel socket) {
        if (clients.size() >= MAX_CLIENTS) {
            if (Long.bitCount(turnedAway.incrementAndGet()) == 1) {
                LOG.warn(
                        "The codec server has its limit of {} clients, and has turned away {}",
                        MAX_CLIENTS,
                        turnedAway.get());
            }
            Threads.closeQuietly(socket);
            return;
        }
        try {
            String from = socket.getRemoteAddress() instanceof InetSocketAddress peer
                    ? " from " + Endpoints.describe(peer)
                    : "";
            Client client = new Client(
                    connections.incrementAndGet() + from,
                    Connection.over(socket, server.lanes()),
                    devices,
                    server.lanes());
            clients.put(client, new CompletableFuture<>());
            var unused = server.lanes().start("codecserver-in", () -> serve(client));
        } catch (IOException alreadyGone) {
            Threads.closeQuietly(socket);
        }
    }

    private void serve(Client client) {
        try {
            client.serve(server.version());
        } catch (RuntimeException | LinkageError e) {
            LOG.error("A codec client is closed because a device failed", e);
        } finally {
            requireNonNull(clients.remove(client)).complete(true);
        }
    }
}
