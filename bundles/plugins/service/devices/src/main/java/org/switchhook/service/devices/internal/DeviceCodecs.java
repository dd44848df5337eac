package org.switchhook.service.devices.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.switchhook.api.device.DeviceEncoding;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Lanes;

/** Lets calls and files use the codecs that only devices have. */
final class DeviceCodecs {
    private final DeviceRegistry devices;
    private final Lanes lanes;
    private final BooleanSupplier onLoop;
    private final List<SharedChannel> channels = new CopyOnWriteArrayList<>();

    /** @param onLoop whether the current thread must not block */
    DeviceCodecs(DeviceRegistry devices, Lanes lanes, BooleanSupplier onLoop) {
        this.lanes = lanes;
        this.devices = devices;
        this.onLoop = onLoop;
    }

    boolean onLoop() {
        return onLoop.getAsBoolean();
    }

    Optional<String> unavailable(String codec) {
        return devices.expects(codec) || devices.lists(codec) ? Optional.empty() : Optional.of(absence(codec));
    }

    /** One direction of a channel. An encoder and a decoder share a session, so that one channel carries a call. */
    synchronized SharedChannel.Half take(DeviceEncoding encoding, boolean encodes) {

        for (SharedChannel channel : channels) {
            Optional<SharedChannel.Half> half =
                    channel.encoding().equals(encoding) ? channel.take(encodes) : Optional.empty();
            if (half.isPresent()) {
                return half.get();
            }
        }
        SharedChannel channel = new SharedChannel(encoding, channels::remove);
        SharedChannel.Half half = channel.take(encodes).orElseThrow();
        channels.add(channel);
        var unused = lanes.start("device-session", () -> connect(channel));
        return half;
    }

    private void connect(SharedChannel channel) {
        DeviceEncoding encoding = channel.encoding();
        try {
            channel.connected(
                    devices.start(encoding.codec(), new SessionSettings(true, true, encoding.arguments()), channel));
        } catch (IOException e) {
            channel.failed(
                    devices.lists(encoding.codec())
                            ? encoding.name() + ": " + Jobs.reason(e) + "; are all channels in use?"
                            : absence(encoding.codec()));
        }
    }

    private String absence(String codec) {
        List<String> faults = devices.faults();
        return "no device has the codec " + codec + ": "
                + (faults.isEmpty() ? "configure one in etc/codecserver.conf" : String.join("; ", faults));
    }
}
