package org.switchhook.driver.sip.internal.trunk;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.E164;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.SipKeys;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.config.TrunkFile;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;

/** Finds the ways to a destination. Whatever makes us dial, or has another dial for us, asks here. Safe for all threads. */
public final class DialPlan {
    private static final Pattern THROUGH_TRUNK = Pattern.compile("(?i)(?:sip[:/]|tel:)?+([\\w.+-]++)/([^@]++)");

    private final Supplier<SipSettings> settings;
    private final Trunks trunks;
    private final Registrar registrar;
    private final Counters counters;

    public DialPlan(Supplier<SipSettings> settings, Trunks trunks, Registrar registrar, Counters counters) {
        this.settings = settings;
        this.trunks = trunks;
        this.registrar = registrar;
        this.counters = counters;
    }

    /**
     * The routes, in the order to try, for what a script or the operator has named.
     *
     * @param proxies the trunks or hosts for a number that names none
     */
    public List<Route> routesTo(String destination, List<String> proxies) throws CallRefusedException {
        Target target = targetOf(destination);
        if (!target.host().isEmpty()) {
            return List.of(routeAt(target));
        }
        // As the router has it, "tel:" before a plain number only says that any trunk will do.
        Target bare = target.scheme().equals("tel") && target.subscriber().isEmpty()
                ? Target.parse(target.number() + target.query())
                : target;
        return proxies.isEmpty() ? routesOf(bare) : routesAt(bare, proxies);
    }

    /** The routes to a URI that a peer has named in a REFER. */
    public List<Route> routesFor(Uri uri, Trunk asking, Flow peer) throws CallRefusedException {
        requireTransfers(asking, peer);
        return routesNamedBy(uri, readBy(asking, uri.user()), asking, peer);
    }

    /** The routes that a redirection names. To the same number through the same trunk it is still the same call. */
    public List<Route> redirect(Route route, Uri uri, Flow peer) throws CallRefusedException {
        boolean asSent = Uri.parse(route.target())
                        .filter(sent -> sent.user().equals(uri.user()))
                        .isPresent()
                && route.bindings().isEmpty();
        List<Route> next =
                routesNamedBy(uri, asSent ? route.number() : readBy(route.trunk(), uri.user()), route.trunk(), peer);
        if (!next.stream().allMatch(route::isSameCallAs)) {
            requireTransfers(route.trunk(), peer);
        }
        return next;
    }

    /** The URI to which a peer is asked to pass its call. A number with no host is one at that peer. */
    public String transferTarget(String destination, Trunk own, Hop peer) throws CallRefusedException {
        Target target = targetOf(destination);
        Optional<Trunk> user = trunks.account(target.number()).filter(Trunk::isUser);
        String uri;
        if (!target.host().isEmpty()) {
            uri = routeAt(target).target();
        } else if (own.host().isPresent()) {
            uri = through(own, target).target();
        } else if (user.isPresent()) {
            return toUser(user.get(), target).target() + target.query();
        } else {
            Endpoint host = Endpoint.parse(Addresses.hostAndPort(peer.address()));
            if (allowedForm(own, target).isEmpty()) {
                checkHost(target, host);
            }
            uri = target.uriAt(host.text(), peer.transport());
        }
        return target.scheme().equals("tel") && target.host().isEmpty()
                ? "tel:" + Grammar.escaped(Uri.parse(uri).orElseThrow().user()) + target.subscriber()
                : uri + target.query();
    }

    private static Target targetOf(String destination) throws CallRefusedException {
        Matcher through = THROUGH_TRUNK.matcher(destination.strip());
        return through.matches()
                ? Target.parse(through.group(2)).at(through.group(1))
                : Target.parse(destination.strip());
    }

    private String readBy(Trunk trunk, String number) {
        return trunk.numbering().calledIn().apply(number, trunk.numbering().countryOr(settings.get()));
    }

    private void requireTransfers(Trunk asking, Flow peer) throws CallRefusedException {
        if (!asking.transfersFrom(peer.peer())) {
            throw disallowed((asking.isNone()
                            ? Addresses.text(peer.peer()) + " has no section with"
                            : "the trunk " + asking.name() + " lacks")
                    + " 'transfers = yes' in " + TrunkFile.NAME);
        }
    }

    /** @param number what the URI's own stands for */
    private List<Route> routesNamedBy(Uri uri, String number, Trunk asking, Flow peer) throws CallRefusedException {
        Target given = Target.of(uri);
        Target target = number.equals(uri.user()) ? given : given.withNumber(number);
        Optional<Trunk> user = trunks.account(target.number()).filter(found -> found.isUser() && asking.isUser());
        if (user.isPresent()) {
            return List.of(toUser(user.get(), target));
        }
        if (!uri.isSip() && asking.host().isPresent()) {
            return List.of(through(asking, target));
        }
        // A telephone writes every number at its own server. One that no trunk takes may be a script's,
        // and Replaces names a dialog of ours, which no carrier knows.
        List<Route> outside =
                isOurs(uri, asking, peer) && !uri.headers().containsKey("replaces") ? throughTrunks(target) : List.of();
        if (!outside.isEmpty()) {
            return outside;
        }
        List<Route> routes = uri.isSip() ? List.of(routeTo(target, asking)) : routesOf(target);
        if (peer.transport() == Transport.TLS
                && routes.stream()
                        .anyMatch(route -> route.transport() != Transport.TLS
                                && route.trunk().isNone())) {
            throw disallowed("a call over TLS is not sent on without it");
        }
        // A number without a host goes where the operator's trunks lead, which the peer has not chosen.
        if (uri.isSip() && routes.get(0).nextHop().isLoopback() && !peer.peer().isLoopbackAddress()) {
            throw disallowed("a peer on another machine cannot send a call to this one");
        }
        return routes;
    }

    /** Whether a telephone names this server, by its address or as it does when it registers. */
    private boolean isOurs(Uri uri, Trunk asking, Flow peer) {
        return asking.isUser()
                && uri.host()
                        .filter(host -> Stream.concat(
                                        Stream.of(Endpoint.parse(peer.announced())), registrar.serversNamedBy(asking))
                                .anyMatch(ours -> isSame(ours, host, peer.transport())))
                        .isPresent();
    }

    /** A user of that name, or else the trunks that allow the number. */
    private List<Route> routesOf(Target target) throws CallRefusedException {
        String number = target.number();
        Optional<Trunk> user =
                trunks.account(number).or(() -> trunks.named(number)).filter(Trunk::isUser);
        if (user.isPresent()) {
            return List.of(toUser(user.get(), target.withNumber(user.get().user())));
        }
        List<Route> routes = throughTrunks(target);
        if (routes.isEmpty()) {
            throw disallowed("no trunk in " + TrunkFile.NAME + (target.isSecure() ? " with TLS" : "") + " has " + number
                    + " in its 'allow'");
        }
        return routes;
    }

    /** Those that allow the number, with those that are down last. */
    private List<Route> throughTrunks(Target target) throws CallRefusedException {
        List<Route> routes = new ArrayList<>();
        for (Trunk trunk : trunks.addressed()) {
            if (trunk.host().isPresent()
                    && allowedForm(trunk, target).isPresent()
                    && (!target.isSecure() || trunk.transport() == Transport.TLS)) {
                routes.add(through(trunk, target));
            }
        }
        routes.sort(Comparator.comparing(route -> trunks.ledgerOf(route.trunk()).now() == TrunkStatus.State.DOWN));
        return routes;
    }

    private List<Route> routesAt(Target target, List<String> hosts) throws CallRefusedException {
        List<Route> routes = new ArrayList<>();
        CallRefusedException refusal = null;
        for (String host : hosts) {
            try {
                routes.add(routeAt(target.at(host.replaceFirst("^(?i)sip:", ""))));
            } catch (CallRefusedException e) {
                refusal = e;
            }
        }
        if (routes.isEmpty()) {
            throw requireNonNull(refusal);
        }
        return routes;
    }

    private Route routeAt(Target target) throws CallRefusedException {
        Optional<Trunk> named = trunks.named(target.host());
        return named.isPresent() ? through(named.get(), target) : routeTo(target, Trunk.NONE);
    }

    /** A host that is a trunk's comes under that trunk's rules, however it is spelt. */
    private Route routeTo(Target target, Trunk preferred) throws CallRefusedException {
        Uri place = target.place();
        Endpoint host = place.host().orElseThrow(() -> Target.invalid(target.host()));
        Transport transport = place.transport().orElseThrow(() -> Target.invalid(place.text()));
        List<Trunk> owners = Stream.concat(Stream.of(preferred), trunks.addressed().stream())
                .filter(trunk -> trunk.host().isPresent() && (isCalled(trunk, host) || isAt(trunk, host, transport)))
                .toList();
        if (owners.isEmpty()) {
            checkHost(target, host);
            return new Route(
                    Trunk.NONE,
                    target.number(),
                    target.uriAt(host.text(), transport),
                    target.headers(),
                    host,
                    transport,
                    List.of(),
                    Optional.empty());
        }
        Trunk trunk = owners.stream()
                .filter(owner -> allowedForm(owner, target).isPresent())
                .findFirst()
                .orElse(owners.get(0));
        Route usual = through(trunk, target);
        if (transport == Transport.TLS) {
            requireTls(trunk);
        }
        return isCalled(trunk, host) || trunk.transport() == Transport.TLS
                ? usual
                : new Route(
                        trunk,
                        usual.number(),
                        sentTo(trunk, target, usual.number()).uriAt(host.text(), trunk.transport()),
                        usual.headers(),
                        trunk.proxy().orElse(host),
                        trunk.transport(),
                        List.of(),
                        Optional.empty());
    }

    private static boolean isCalled(Trunk trunk, Endpoint host) {
        return Stream.of(trunk.host().orElseThrow(), Endpoint.parse(trunk.domain()))
                .anyMatch(name -> isSame(name, host, trunk.transport()));
    }

    private static boolean isSame(Endpoint one, Endpoint other, Transport transport) {
        return one.host().equals(other.host())
                && (!one.isLoopback() || transport.portOr(one.port()) == transport.portOr(other.port()));
    }

    /** On this machine each port is another program. */
    private boolean isAt(Trunk trunk, Endpoint host, Transport transport) {
        return host.literal()
                .filter(address -> address.isLoopbackAddress()
                        ? trunks.serversOf(trunk)
                                .contains(new InetSocketAddress(address, transport.portOr(host.port())))
                        : trunks.isAt(trunk, address))
                .isPresent();
    }

    private Route through(Trunk trunk, Target target) throws CallRefusedException {
        if (trunk.isUser() && target.number().equals(trunk.user())) {
            return toUser(trunk, target);
        }
        String number = allowedForm(trunk, target)
                .orElseThrow(() -> disallowed("the trunk " + trunk.name() + " does not have " + target.number()
                        + " in its 'allow' in " + TrunkFile.NAME));
        if (trunk.isUser()) {
            return toUser(trunk, target.withNumber(number));
        }
        if (trunk.host().isEmpty()) {
            throw new CallRefusedException(Cause.NOT_FOUND, "the trunk " + trunk.name() + " has no host");
        }
        if (target.isSecure()) {
            requireTls(trunk);
        }
        return new Route(
                trunk,
                number,
                sentTo(trunk, target, number).uriAt(Route.domainOf(trunk), trunk.transport()),
                target.headers(),
                trunk.nextHop().orElseThrow(),
                trunk.transport(),
                List.of(),
                trunks.holderOf(trunk));
    }

    /** The number as it was dialled, or else in E.164, if the trunk's list has that. */
    private Optional<String> allowedForm(Trunk trunk, String number) {
        return trunk.allows(number)
                ? Optional.of(number)
                : Optional.of(E164.of(number, trunk.numbering().countryOr(settings.get())))
                        .filter(trunk::allows);
    }

    private Optional<String> allowedForm(Trunk trunk, Target target) {
        return allowedForm(trunk, target.number())
                .filter(number -> target.impliedNumbers().stream()
                        .allMatch(implied -> allowedForm(trunk, implied).isPresent()));
    }

    private Target sentTo(Trunk trunk, Target target, String number) {
        return target.withNumber(
                trunk.numbering().calledOut().apply(number, trunk.numbering().countryOr(settings.get())));
    }

    /** All devices ring for the user's own name. Any other number is one behind its latest, which is then a gateway. */
    private Route toUser(Trunk user, Target target) throws CallRefusedException {
        List<Registrar.Binding> bindings = registrar.bindingsOf(user).stream()
                .filter(binding -> !target.isSecure() || binding.hop().transport() == Transport.TLS)
                .toList();
        if (bindings.isEmpty()) {
            throw new CallRefusedException(
                    Cause.OFFLINE, user.name() + " is not registered" + (target.isSecure() ? " over TLS" : ""));
        }
        Registrar.Binding latest = bindings.get(0);
        Endpoint host = Endpoint.parse(Addresses.hostAndPort(latest.hop().address()));
        Transport transport = latest.hop().transport();
        boolean own = target.number().equals(user.user());
        return new Route(
                user,
                target.number(),
                own ? latest.contact() : sentTo(user, target, target.number()).uriAt(host.text(), transport),
                target.headers(),
                host,
                transport,
                own ? bindings : List.of(latest),
                Optional.empty());
    }

    private void requireTls(Trunk trunk) throws CallRefusedException {
        if (trunk.transport() != Transport.TLS) {
            throw disallowed("the trunk " + trunk.name() + " has no TLS");
        }
    }

    private void checkHost(Target target, Endpoint host) throws CallRefusedException {
        checkHost(target.number(), host);
        for (String implied : target.impliedNumbers()) {
            checkHost(implied, host);
        }
    }

    private void checkHost(String number, Endpoint host) throws CallRefusedException {
        if (!host.isLoopback() && settings.get().allowed().stream().noneMatch(entry -> entry.allows(number, host))) {
            throw disallowed(
                    number + "@" + host.text() + " is at no trunk, and not in 'allow' in " + SipKeys.PID + ".cfg");
        }
    }

    private CallRefusedException disallowed(String why) {
        counters.count(Counters.Kind.DISALLOWED);
        return new CallRefusedException(Cause.NOT_FOUND, Texts.printable(why));
    }
}
