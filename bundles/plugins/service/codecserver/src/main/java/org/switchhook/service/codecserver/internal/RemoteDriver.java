package org.switchhook.service.codecserver.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.loop.Lanes;

/** The driver of a device that is another codec server. */
@Component
public final class RemoteDriver implements DeviceDriver {
    private final Lanes lanes;

    @Activate
    public RemoteDriver(@Reference Lanes lanes) {
        this.lanes = lanes;
    }

    @Override
    public String name() {
        return "codecserver";
    }

    @Override
    public Device build(String name, Map<String, String> settings) throws IOException {
        SocketAddress address = settings.containsKey(CodecServerKeys.REMOTE_SOCKET.name())
                ? UnixDomainSocketAddress.of(CodecServerKeys.SOCKET.in(settings))
                : InetSocketAddress.createUnresolved(
                        CodecServerKeys.REMOTE_HOST.in(settings), CodecServerKeys.REMOTE_PORT.in(settings));
        return RemoteDevice.open(lanes, name, address, Set.copyOf(CodecServerKeys.CODECS.in(settings)));
    }
}
