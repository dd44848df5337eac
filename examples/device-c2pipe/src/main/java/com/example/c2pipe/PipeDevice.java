package com.example.c2pipe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceHealth;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Lanes;

/** A number of channels, each of which is a pair of processes while it is in use. */
final class PipeDevice implements Device {
    private final Lanes lanes;
    private final String name;
    private final Path folder;
    private final int channels;
    private final Set<PipeSession> sessions = ConcurrentHashMap.newKeySet();

    PipeDevice(Lanes lanes, String name, Path folder, int channels) {
        this.lanes = lanes;
        this.name = name;
        this.folder = folder;
        this.channels = channels;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<String> codecs() {
        return Set.of(PipeDriver.NAME);
    }

    @Override
    public synchronized Optional<DeviceSession> start(
            String codec, SessionSettings settings, SessionListener listener) {
        if (!offers(codec) || sessions.size() >= channels) {
            return Optional.empty();
        }
        try {
            PipeSession session = new PipeSession(lanes, folder, listener, sessions::remove);
            sessions.add(session);
            return Optional.of(session);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public DeviceHealth health() {
        return DeviceHealth.working("c2enc and c2dec in " + folder, channels, sessions.size(), 0);
    }

    /** It holds no port, so a new version need not wait for this one's calls. */
    @Override
    public boolean exclusive() {
        return false;
    }

    @Override
    public void close() {
        sessions.forEach(session -> session.fail("the device " + name + " was closed"));
    }
}
