package org.switchhook.device.ambe3k.internal;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceHealth;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.Home;
import org.switchhook.serial.PortSettings;
import org.switchhook.serial.SerialLine;

/** An AMBE-3000 or AMBE-3003 on a serial port. */
final class AmbeDevice implements Device {
    static final String CODEC = "ambe";

    private static final int SECONDS_TO_START = 3;
    private static final int SECONDS_TO_SET_RATE = 3;

    private final String name;
    private final SerialLine line;
    private final Chip chip;

    private AmbeDevice(String name, SerialLine line, Chip chip) {
        this.name = name;
        this.line = line;
        this.chip = chip;
    }

    /** Empty if nothing answers on the port at this speed. */
    static Optional<Device> open(String name, Home home, Lanes lanes, PortSettings port) throws IOException {
        SerialLine line = SerialLine.open(home, lanes, port);
        Chip chip = new Chip(port.path().toString(), line::write, System::nanoTime);
        CompletableFuture<?> started = chip.start();
        line.start(chip);
        try {
            started.get(SECONDS_TO_START, TimeUnit.SECONDS);
            return Optional.of(new AmbeDevice(name, line, chip));
        } catch (TimeoutException e) {
            line.close();
            return Optional.empty();
        } catch (ExecutionException | InterruptedException e) {
            line.close();
            throw new IOException(chip.health().fault().orElse("interrupted"), e);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<String> codecs() {
        return Set.of(CODEC);
    }

    @Override
    public Optional<DeviceSession> start(String codec, SessionSettings settings, SessionListener listener) {
        Rate rate = Rate.of(settings);
        return chip.occupy(listener).filter(session -> confirms(session, rate)).map(DeviceSession.class::cast);
    }

    @Override
    public DeviceHealth health() {
        return chip.health();
    }

    @Override
    public void close() {
        chip.lost("the device " + name + " was closed");
        line.close();
    }

    private static boolean confirms(AmbeSession session, Rate rate) {
        try {
            session.change(rate).get(SECONDS_TO_SET_RATE, TimeUnit.SECONDS);
            return true;
        } catch (ExecutionException | TimeoutException e) {
            session.close();
            if (e.getCause() instanceof IllegalArgumentException refusal) {
                throw refusal;
            }
        } catch (InterruptedException e) {
            session.close();
            Thread.currentThread().interrupt();
        }
        return false;
    }
}
