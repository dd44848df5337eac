package org.switchhook.service.codecserver.internal;

import java.io.IOException;
import java.net.SocketAddress;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceHealth;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.Devices;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.text.Texts;

/** Another codec server. Each session is a connection of its own. */
final class RemoteDevice implements Device {
    private final Lanes lanes;
    private final String name;
    private final SocketAddress address;
    private final Set<String> codecs;
    private final Set<RemoteSession> sessions = ConcurrentHashMap.newKeySet();
    private volatile Optional<String> fault = Optional.empty();

    private RemoteDevice(Lanes lanes, String name, SocketAddress address, Set<String> codecs) {
        this.lanes = lanes;
        this.name = name;
        this.address = address;
        this.codecs = codecs;
    }

    static Device open(Lanes lanes, String name, SocketAddress address, Set<String> codecs) throws IOException {
        RemoteDevice device = new RemoteDevice(lanes, name, address, codecs);
        try (RemoteSession probe = RemoteSession.connect(lanes, address, session -> {})) {
            for (String codec : codecs) {
                if (!Wire.isOk(
                        probe.ask(Proto.Check.newBuilder().setCodec(codec).build()))) {
                    throw new IOException("it has no device for " + Texts.printable(codec));
                }
            }
        } catch (IOException e) {
            throw new IOException(device.complaint(e), e);
        }
        return device;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<String> codecs() {
        return codecs;
    }

    @Override
    public Optional<DeviceSession> start(String codec, SessionSettings settings, SessionListener listener) {
        try {
            RemoteSession session = RemoteSession.connect(lanes, address, sessions::remove);
            Proto.Response response = session.ask(Proto.Request.newBuilder()
                    .setCodec(codec)
                    .setSettings(Wire.settings(settings))
                    .build());
            if (Wire.isOk(response)) {
                sessions.add(session);
                session.deliverTo(listener);
                return Optional.of(session);
            }
            session.close();
            if (!response.getMessage().isEmpty() && !response.getMessage().equals(Devices.NONE_AVAILABLE)) {
                throw new IllegalArgumentException(response.getMessage());
            }
        } catch (IOException e) {
            fault = Optional.of(complaint(e));
        }
        return Optional.empty();
    }

    /** A server that takes no new connection may still be serving the old ones. */
    @Override
    public DeviceHealth health() {
        return new DeviceHealth(
                "the codec server at " + Endpoints.describe(address),
                DeviceHealth.UNLIMITED,
                sessions.size(),
                0,
                fault.filter(reason -> sessions.isEmpty()));
    }

    @Override
    public boolean exclusive() {
        return false;
    }

    @Override
    public void close() {
        sessions.forEach(session -> session.fail("the device " + name + " was closed"));
    }

    private String complaint(IOException failure) {
        return "the codec server at " + Endpoints.describe(address) + " cannot be used (" + failure.getMessage()
                + "): start it, or correct the address";
    }
}
