package com.example.audiosocket;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.device.DeviceOptions;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.net.Connection;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.Sockets;
import org.switchhook.api.net.StreamPort;
import org.switchhook.api.net.StreamReceiver;
import org.switchhook.api.text.Configurations;

/**
 * Takes calls over AudioSocket: one TCP connection for each. The server owns the sockets, so a new version of this
 * driver takes the new connections while the old one keeps its own.
 */
@Component(service = Driver.class, configurationPid = "com.example.audiosocket")
public final class AudioSocketDriver implements Driver, StreamReceiver {
    private static final int MAX_CONNECTIONS = 1000;

    private final Sockets sockets;
    private final Map<Connection, AudioSocketLeg> calls = new ConcurrentHashMap<>();
    private final InetSocketAddress address;
    private volatile String script = "";
    private volatile Optional<Exchange> exchange = Optional.empty();
    private volatile Optional<StreamPort> port = Optional.empty();

    @Activate
    public AudioSocketDriver(@Reference Sockets sockets, Map<String, Object> configuration) {
        this.sockets = sockets;
        DeviceOptions options = new DeviceOptions(Configurations.values(configuration));
        address = new InetSocketAddress(options.text("host", "127.0.0.1"), options.number("port", 1, 65_535, 9092));
        configure(configuration);
    }

    /** Without this method, a change of the configuration would deactivate the driver under its calls. */
    @Modified
    void configure(Map<String, Object> configuration) {
        script = Configurations.values(configuration).getOrDefault("script", "demo");
    }

    @Override
    public String name() {
        return "audiosocket";
    }

    @Override
    public boolean dialsNumbers() {
        return false;
    }

    @Override
    public void start(Exchange core) throws IOException {
        exchange = Optional.of(core);
        port = Optional.of(sockets.streams(name(), this));
        port.orElseThrow().listenOn(Map.of(address, Optional.empty()));
    }

    @Override
    public CompletionStage<?> retire() {
        port.ifPresent(StreamPort::retire);
        return Driver.super.retire();
    }

    @Deactivate
    void deactivate() {
        port.ifPresent(StreamPort::close);
    }

    @Override
    public boolean admits(InetAddress from, int open, int openFromThere) {
        return open < MAX_CONNECTIONS;
    }

    @Override
    public int frame(byte[] pending, int offset, int length) {
        return Messages.lengthOfFirst(pending, offset, length);
    }

    @Override
    public boolean receiveIfOwned(Datagram message) {
        Optional<AudioSocketLeg> leg = message.connection().map(calls::get);
        leg.ifPresent(call -> call.take(message.bytes()));
        return leg.isPresent();
    }

    /** The first message of a call is its id. */
    @Override
    public void receive(Datagram message) {
        Connection connection = message.connection().orElseThrow();
        ByteBuffer payload = Messages.payload(message.bytes());
        if (message.bytes()[0] != Messages.ID || payload.remaining() != 16) {
            connection.close();
            return;
        }
        String id = new UUID(payload.getLong(), payload.getLong()).toString();
        try {
            exchange.orElseThrow()
                    .offer(new CallOffer(script, "", "", Map.of(CallOffer.DRIVER_CALL_ID, id)), events -> {
                        AudioSocketLeg leg = new AudioSocketLeg(connection, events, () -> calls.remove(connection));
                        calls.put(connection, leg);
                        return leg;
                    });
        } catch (CallRefusedException refused) {
            connection.send(Messages.hangUp());
            connection.close();
        }
    }
}
