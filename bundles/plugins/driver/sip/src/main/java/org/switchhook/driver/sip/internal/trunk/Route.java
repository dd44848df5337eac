package org.switchhook.driver.sip.internal.trunk;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.switchhook.api.net.Connection;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.transport.Hop;
import org.switchhook.driver.sip.internal.transport.Locator;

/**
 * One way to a destination that the allow list has passed.
 *
 * @param number as it was checked, before the trunk's rules rewrite it
 * @param target the Request-URI
 * @param headers those that the destination asks for
 * @param bindings where a user's devices are, the latest first, in which case the next hop is not looked up
 * @param holder the server that has our registration with the trunk
 */
public record Route(
        Trunk trunk,
        String number,
        String target,
        Map<String, String> headers,
        Endpoint nextHop,
        Transport transport,
        List<Registrar.Binding> bindings,
        Optional<Holder> holder) {
    /** A registrar, and what its 200 has asked our requests to pass (RFC 3608). */
    public record Holder(InetSocketAddress server, List<String> serviceRoute) {}

    /** The routes of a first request: that of an outbound proxy, if there is one (RFC 3261, section 8.1.2). */
    static List<String> preloaded(Trunk trunk) {
        return trunk.proxy().map(proxy -> "<" + Uri.write("", proxy.text(), trunk.transport()) + ";lr>").stream()
                .toList();
    }

    /** The host part of a trunk's URIs. The host's port counts unless another domain is named. */
    static String domainOf(Trunk trunk) {
        return trunk.keys().containsKey("domain")
                ? trunk.domain()
                : trunk.host().orElseThrow().text();
    }

    /** The values of an INVITE's Route (RFC 3608, section 6.1). */
    public List<String> routeSet() {
        return holder.map(held -> Stream.concat(preloaded(trunk).stream(), held.serviceRoute.stream())
                        .toList())
                .orElseGet(() -> preloaded(trunk));
    }

    /** The route to each of a user's devices. */
    public List<Route> branches() {
        return bindings.stream()
                .map(binding -> new Route(
                        trunk,
                        number,
                        binding.contact(),
                        headers,
                        nextHop,
                        binding.hop().transport(),
                        List.of(binding),
                        holder))
                .toList();
    }

    /** The connection that a user's device has made. */
    public Optional<Connection> connection() {
        return bindings.stream().findFirst().flatMap(Registrar.Binding::connection);
    }

    /** Gives the servers to try. Of a carrier's, only the one that holds the registration may know us. */
    public void locate(Locator locator, Consumer<List<Hop>> found) {
        if (!bindings.isEmpty()) {
            found.accept(List.of(bindings.get(0).hop()));
            return;
        }
        locator.locate(
                nextHop,
                transport,
                trunk,
                holder.isEmpty()
                        ? found
                        : servers -> {
                            InetSocketAddress held = holder.get().server;
                            Hop registrar = new Hop(
                                    transport,
                                    held,
                                    servers.isEmpty()
                                            ? nextHop.host()
                                            : servers.get(0).serverName(),
                                    trunk);
                            Consumer<List<Hop>> inOrder = first -> found.accept(locator.toTry(Stream.of(
                                            first.stream()
                                                    .filter(hop -> Addresses.isPlausibleFrom(
                                                            hop.address().getAddress(), held.getAddress())),
                                            Stream.of(registrar),
                                            servers.stream())
                                    .flatMap(hops -> hops)));
                            firstOfServiceRoute()
                                    .ifPresentOrElse(
                                            host -> locator.locate(host, transport, trunk, inOrder),
                                            () -> inOrder.accept(List.of()));
                        });
    }

    /** Nothing where the way is fixed: by a proxy, or by the name that a certificate must have. */
    private Optional<Endpoint> firstOfServiceRoute() {
        return holder.flatMap(held -> held.serviceRoute.stream().findFirst())
                .flatMap(Party::parse)
                .map(Party::uri)
                .filter(uri -> trunk.proxy().isEmpty()
                        && transport != Transport.TLS
                        && uri.transport().equals(Optional.of(transport)))
                .flatMap(Uri::host);
    }

    /** Whether requests within the call must go the same way, wherever the far end says that it is. */
    public boolean isPinned() {
        return !bindings.isEmpty() || !routeSet().isEmpty();
    }

    /** Whether both call one number through one trunk, at whichever of its servers. */
    public boolean isSameCallAs(Route other) {
        return number.equals(other.number) && trunk.name().equals(other.trunk.name());
    }

    /** What the operator calls it. */
    public String name() {
        return trunk.isNone() ? nextHop.text() : trunk.name();
    }
}
