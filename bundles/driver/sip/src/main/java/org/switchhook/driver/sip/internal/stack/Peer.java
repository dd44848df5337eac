package org.switchhook.driver.sip.internal.stack;

import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.stack.HopImpl;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Predicate;
import javax.sip.address.Hop;
import org.switchhook.driver.sip.internal.config.Addresses;

/**
 * The far end of a dialog, as its latest INVITE showed it.
 *
 * @param local our address as the peer reaches it
 * @param behindNat whether it does not know its own address
 * @param trusted the other addresses to which its requests may be sent
 */
public record Peer(
        InetSocketAddress local, InetSocketAddress source, boolean behindNat, Predicate<InetAddress> trusted) {
    public static Peer of(SIPRequest invite, InetSocketAddress local, Predicate<InetAddress> trusted) {
        Via via = invite.getTopmostVia();
        InetAddress sender = invite.getRemoteAddress();
        int viaPort = portOrDefault(via.getPort());
        int port = via.hasParameter(Via.RPORT) ? invite.getRemotePort() : viaPort;
        boolean elsewhere = Addresses.literal(via.getHost())
                .filter(host -> !host.equals(sender))
                .isPresent();
        return new Peer(local, new InetSocketAddress(sender, port), elsewhere || port != viaPort, trusted);
    }

    /**
     * Where a request really goes, given where the route set or the Contact says. A name, or an address that is not to
     * be trusted or cannot be reached, gives way to the address from which the call came.
     */
    Hop nextHop(Hop named) {
        InetAddress sender = source.getAddress();
        InetSocketAddress target = Addresses.literal(named.getHost())
                .filter(host -> !behindNat && named.getPort() <= 0xFFFF && (host.equals(sender) || trusted.test(host)))
                .filter(host -> host.getClass() == sender.getClass())
                .filter(host -> host.isLoopbackAddress() == sender.isLoopbackAddress())
                .map(host -> new InetSocketAddress(host, portOrDefault(named.getPort())))
                .orElse(source);
        return new HopImpl(Addresses.text(target.getAddress()), target.getPort(), "udp");
    }

    private static int portOrDefault(int port) {
        return port > 0 ? port : WireProcessor.DEFAULT_PORT;
    }
}
