package org.switchhook.net.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.net.DatagramPort;
import org.switchhook.api.net.DatagramReceiver;
import org.switchhook.api.net.Listeners;
import org.switchhook.api.net.MediaPort;
import org.switchhook.api.net.ReceiverSupervisor;
import org.switchhook.api.net.Sockets;
import org.switchhook.api.net.StreamPort;
import org.switchhook.api.net.StreamReceiver;

/** The server's sockets. */
@Component
public final class SharedSockets implements Sockets, Listeners {
    private final Supervision supervision = new Supervision();
    private final ListeningStreams listening = new ListeningStreams(supervision);
    private final Map<Integer, SharedPort> ports = new HashMap<>();
    private final Map<String, SharedStreams> protocols = new HashMap<>();
    private final MediaPorts mediaPorts = new MediaPorts();

    @Override
    public synchronized DatagramPort listen(InetSocketAddress address, DatagramReceiver receiver) throws IOException {
        SharedPort port = ports.getOrDefault(address.getPort(), new SharedPort(supervision));
        try {
            DatagramPort share = port.join(address, receiver);
            ports.put(share.address().getPort(), port);
            return share;
        } catch (IOException e) {
            throw cannotListen("UDP", address, e);
        }
    }

    @Override
    public synchronized StreamPort streams(String protocol, StreamReceiver receiver) throws IOException {
        return protocols
                .computeIfAbsent(protocol, name -> new SharedStreams(name, listening, supervision))
                .join(receiver);
    }

    @Override
    public MediaPort openMediaPort(InetAddress address, int firstPort, int lastPort) throws IOException {
        return mediaPorts.open(address, firstPort, lastPort);
    }

    @Override
    public Cancellable accept(String protocol, SocketAddress address, Consumer<SocketChannel> receiver)
            throws IOException {
        return listening.accept(protocol, address, receiver);
    }

    @Override
    public Cancellable accept(ServerSocketChannel socket, Consumer<SocketChannel> receiver) throws IOException {
        return listening.accept(socket, receiver);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    public void setSupervisor(ReceiverSupervisor core) {
        supervision.by(core);
    }

    void unsetSupervisor(ReceiverSupervisor core) {
        supervision.by(null);
    }

    @Deactivate
    public synchronized void deactivate() {
        ports.values().forEach(SharedPort::close);
        protocols.values().forEach(SharedStreams::close);
        listening.close();
    }

    static BindException cannotListen(String transport, InetSocketAddress address, IOException cause) {
        return new BindException("Cannot listen on %s port %d of %s: %s."
                .formatted(transport, address.getPort(), address.getAddress().getHostAddress(), reason(cause)));
    }

    private static String reason(IOException e) {
        String text = String.valueOf(e.getMessage());
        if (text.contains("in use")) {
            return "another program is using it";
        }
        return text.contains("assign") ? "that is not an address of this machine" : text;
    }
}
