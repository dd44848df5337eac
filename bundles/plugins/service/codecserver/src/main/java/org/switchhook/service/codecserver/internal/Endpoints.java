package org.switchhook.service.codecserver.internal;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.switchhook.api.device.DeviceConfiguration;
import org.switchhook.api.device.DeviceOptions;
import org.switchhook.api.text.Texts;

/** The addresses that {@code [server:TYPE]} sections stand for. */
final class Endpoints {

    private Endpoints() {}

    /** @param faults is told of each section that is skipped */
    static Set<SocketAddress> of(DeviceConfiguration configuration, Consumer<String> faults) {
        Set<SocketAddress> addresses = new LinkedHashSet<>();
        for (DeviceConfiguration.Section section : configuration.all("server")) {
            try {
                addresses.addAll(of(section.name(), section.values()));
            } catch (IllegalArgumentException e) {
                faults.accept(section.place() + ": " + e.getMessage());
            }
        }
        Set<SocketAddress> all = Set.copyOf(addresses);
        addresses.removeIf(address -> all.stream().anyMatch(other -> covers(other, address)));
        return addresses;
    }

    static List<SocketAddress> of(String type, Map<String, String> values) {
        if (type.equals("unixdomainsockets")) {
            return List.of(UnixDomainSocketAddress.of(CodecServerKeys.SOCKET.in(values)));
        }
        if (!Set.of("tcp", "tcp4", "tcp6").contains(type)) {
            throw new IllegalArgumentException(
                    "there is no server '" + Texts.printable(type) + "': write unixdomainsockets, tcp, tcp4 or tcp6");
        }
        int port = CodecServerKeys.PORT.in(values);
        try {
            return hostsOf(type, CodecServerKeys.BIND.findIn(values).orElse("")).stream()
                    .<SocketAddress>map(host -> new InetSocketAddress(host, port))
                    .toList();
        } catch (IOException e) {
            throw new DeviceOptions(values).wrong("bind", "an address of this machine");
        }
    }

    static String describe(SocketAddress address) {
        if (address instanceof InetSocketAddress inet) {
            String host = inet.isUnresolved()
                    ? inet.getHostString()
                    : inet.getAddress().getHostAddress();
            return (host.contains(":") ? "[" + host + "]" : host) + ":" + inet.getPort();
        }
        return address.toString();
    }

    /** The original's IPv6 socket takes IPv4 too, so its loopback counterpart is a pair. */
    private static List<InetAddress> hostsOf(String type, String bind) throws IOException {
        InetAddress six = InetAddress.getAllByName("::1")[0];
        boolean hasSix = !type.equals("tcp4") && NetworkInterface.getByInetAddress(six) != null;
        if (!bind.isEmpty()) {
            return List.of(InetAddress.getByName(bind.equals("::") && !hasSix ? "0.0.0.0" : bind));
        }
        InetAddress four = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        return hasSix ? List.of(four, six) : List.of(four);
    }

    private static boolean covers(SocketAddress wide, SocketAddress narrow) {
        return wide instanceof InetSocketAddress any
                && narrow instanceof InetSocketAddress one
                && !any.equals(one)
                && any.getPort() == one.getPort()
                && any.getAddress().isAnyLocalAddress()
                && (any.getAddress() instanceof Inet6Address || one.getAddress() instanceof Inet4Address);
    }
}
