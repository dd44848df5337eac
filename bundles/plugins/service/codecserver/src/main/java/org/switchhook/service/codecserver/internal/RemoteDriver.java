package org.switchhook.service.codecserver.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceDriver;

/** The driver of a device that is another codec server. */
@Component
public final class RemoteDriver implements DeviceDriver {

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
        return RemoteDevice.open(name, address, Set.copyOf(CodecServerKeys.CODECS.in(settings)));
    }
}
