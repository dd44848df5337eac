package org.switchhook.driver.sip.internal.stack;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;

/** What two ends keep in order to reach each other (RFC 3261, section 12). It belongs to the signalling thread. */
public final class Dialog {
    private final Links links;
    private final String callId;
    private final String localTag;
    private final String local;
    private final String contactUser;
    private final Trunk trunk;
    private final AtomicLong sequence;
    private String remote;
    private String remoteTag = "";
    private Uri target;
    private List<Uri> routes = List.of();
    private long remoteSequence = -1;
    private Flow origin;

    /** Whether our Contact must be a SIPS URI (section 12.1.1). */
    private boolean secure;

    /** Where else than to the origin requests may go. */
    private Predicate<InetAddress> trusted;

    private @Nullable Flow chosen;
    private @Nullable Lookup lookup;

    /** The two ends as From and To name them, and our own part of the dialog's identity. */
    public record Names(String callId, String localTag, String local, String remote, String contactUser) {}

    /** A dialog of which only our half is known yet. All its forks count their requests together. */
    public Dialog(
            Links links,
            Names names,
            Uri target,
            Flow origin,
            Trunk trunk,
            AtomicLong sequence,
            Predicate<InetAddress> trusted) {
        this.links = links;
        this.callId = names.callId();
        this.localTag = names.localTag();
        this.local = names.local();
        this.remote = names.remote();
        this.contactUser = names.contactUser();
        this.target = target;
        this.origin = origin;
        this.trunk = trunk;
        this.sequence = sequence;
        this.trusted = trusted;
        secure = target.scheme().equals("sips") && origin.transport() == Transport.TLS;
    }

    /** The dialog that our response to an INVITE makes (section 12.1.1). */
    public static Dialog answering(Links links, Incoming invite, Trunk trunk, Predicate<InetAddress> trusted) {
        Message request = invite.request();
        Names names = new Names(request.callId(), invite.tag(), request.header("To"), request.header("From"), "");
        Dialog dialog = new Dialog(links, names, request.from().uri(), invite.flow(), trunk, new AtomicLong(), trusted);
        dialog.remoteTag = request.fromTag();
        dialog.remoteSequence = request.sequence();
        dialog.routes = routesOf(request);
        dialog.refreshedBy(invite);
        Uri nearest = dialog.routes.isEmpty() ? dialog.target : dialog.routes.get(0);
        dialog.secure = invite.flow().transport() == Transport.TLS
                && (request.target().scheme().equals("sips") || nearest.scheme().equals("sips"));
        return dialog;
    }

    /** The dialog that a response to our INVITE makes (section 12.1.2). */
    public Dialog forkedBy(Message response) {
        Names names = new Names(callId, localTag, local, response.header("To"), contactUser);
        Dialog fork = new Dialog(links, names, target, origin, trunk, sequence, trusted);
        fork.remoteTag = response.toTag();
        fork.establishedBy(response);
        return fork;
    }

    /** Takes the route set from a response to our first INVITE; a 2xx may correct it (section 13.2.2.4). */
    public void establishedBy(Message response) {
        List<Uri> recorded = new ArrayList<>(routesOf(response));
        Collections.reverse(recorded);
        routes = recorded;
        retarget(response);
    }

    /** Takes from a later provisional response the routes and the Contact that some peers leave out of their first. */
    public void completeBy(Message response) {
        if (routes.isEmpty()) {
            establishedBy(response);
        }
    }

    /** Follows the peer to where its latest INVITE or UPDATE came from (section 12.2.2). */
    public void refreshedBy(Incoming request) {
        // The way that we chose ourselves is kept while it works, as it knows what certificate to expect.
        if (!sameWay(request.flow().hop(), origin.hop()) && origin.connection().isEmpty()) {
            origin = request.flow();
        }
        if (request.request().via().isBehindNat(request.source(), origin.transport())) {
            trusted = address -> false;
        }
        retarget(request.request());
    }

    public void retarget(Message message) {
        target = message.party("Contact").map(Party::uri).filter(Uri::isSip).orElse(target);
        chosen = null;
        Endpoint name = next().host().filter(this::isWorthLookingUp).orElse(null);
        if (name == null) {
            lookup = null;
        } else if (lookup == null || !lookup.isOf(name, nextTransport())) {
            lookup = new Lookup(name, nextTransport());
            lookup.start(links, trunk, () -> chosen = null);
        }
    }

    /** Notes a request's number, and tells whether it is in order (section 12.2.2). */
    public boolean isInOrder(Message request) {
        boolean inOrder = request.sequence() > remoteSequence;
        remoteSequence = Math.max(remoteSequence, request.sequence());
        return inOrder;
    }

    public String callId() {
        return callId;
    }

    public String localTag() {
        return localTag;
    }

    public String remoteTag() {
        return remoteTag;
    }

    /** Our address, without its tag. */
    public String local() {
        return local;
    }

    public String remote() {
        return remote;
    }

    public Uri target() {
        return target;
    }

    public Flow origin() {
        return origin;
    }

    public String contact() {
        return "<"
                + (secure
                        ? "sips:" + origin.announced()
                        : Uri.write(contactUser, origin.announced(), origin.transport()))
                + ">";
    }

    /** A request with its routes (section 12.2.1.1); a router without {@code lr} wants to be the Request-URI. */
    public Request request(String method) {
        List<Uri> way = new ArrayList<>(routes);
        boolean strict = !way.isEmpty() && !way.get(0).parameters().containsKey("lr");
        if (strict) {
            way.add(target);
        }
        String uri = (strict ? way.remove(0) : target).text();
        return new Request(
                method,
                uri,
                way.stream().map(route -> "<" + route.text() + ">").toList(),
                local + ";tag=" + localTag,
                remote,
                callId);
    }

    public Outgoing send(Request request, Consumer<Message> listener) {
        return new Outgoing(links.transactions(), request, this::withFlow, sequence::incrementAndGet, trunk, listener);
    }

    /** The number of the request that was sent last. */
    public long lastSequence() {
        return sequence.get();
    }

    /** Gives the way that requests take: at once, unless a name is still being looked up. */
    public void withFlow(Consumer<Flow> use) {
        if (lookup == null) {
            use.accept(flow());
        } else {
            lookup.whenOver(() -> use.accept(flow()));
        }
    }

    /**
     * The way to the first route, or to the target. An unknown name, or an address that is not to be trusted or cannot be
     * reached, gives way to where the call came from or went to; so does any address there while a connection to it is open.
     */
    private Flow flow() {
        if (chosen == null) {
            Transport transport = nextTransport();
            chosen = nextAddress(transport)
                    .filter(address -> mayGoTo(address, transport))
                    .map(address -> origin.toward(transport, address))
                    .orElse(origin);
        }
        return chosen;
    }

    private Uri next() {
        return routes.isEmpty() ? target : routes.get(0);
    }

    private Transport nextTransport() {
        Uri next = next();
        return next.parameters().containsKey("transport") || next.scheme().equals("sips")
                ? next.transport().orElse(origin.transport())
                : origin.transport();
    }

    /** Of a name's servers, the one that already has the call comes first, then any other on its machine. */
    private Optional<InetSocketAddress> nextAddress(Transport transport) {
        if (lookup == null) {
            return next().host()
                    .flatMap(host -> host.literal()
                            .map(address -> new InetSocketAddress(address, transport.portOr(host.port()))));
        }
        return lookup.servers().stream()
                .filter(server -> server.getAddress().equals(origin.peer()) || mayGoTo(server, transport))
                .min(Comparator.<InetSocketAddress, Boolean>comparing(
                                server -> !server.equals(origin.hop().address()))
                        .thenComparing(server -> !server.getAddress().equals(origin.peer())));
    }

    /**
     * Not if requests stay with the origin anyway; over TLS they do, as another server would have to show the origin's
     * certificate. A name under {@code .invalid} is how a phone says that it has none.
     */
    private boolean isWorthLookingUp(Endpoint host) {
        return host.literal().isEmpty()
                && !host.host().endsWith(".invalid")
                && origin.transport() != Transport.TLS
                && trusted.test(origin.peer());
    }

    private boolean mayGoTo(InetSocketAddress address, Transport transport) {
        boolean sameHost = address.getAddress().equals(origin.peer());
        return trusted.test(address.getAddress())
                && Addresses.isPlausibleFrom(address.getAddress(), origin.peer())
                && (origin.transport() != Transport.TLS || transport == Transport.TLS)
                && !(sameHost && origin.connection().isPresent());
    }

    private static boolean sameWay(Hop one, Hop other) {
        return one.transport() == other.transport() && one.address().equals(other.address());
    }

    private static List<Uri> routesOf(Message message) {
        return message.raw().items("Record-Route").stream()
                .flatMap(route -> Party.parse(route).stream())
                .map(Party::uri)
                .toList();
    }
}
