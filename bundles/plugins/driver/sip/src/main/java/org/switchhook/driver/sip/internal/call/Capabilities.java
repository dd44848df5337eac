package org.switchhook.driver.sip.internal.call;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.message.Bodies;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.phone.Lamps;
import org.switchhook.driver.sip.internal.transport.StatelessReply;

/** What this user agent can do, and the refusal of requests that ask for more (RFC 3261, section 8.2). */
final class Capabilities {
    private static final List<String> METHODS = List.of(
            "INVITE",
            "ACK",
            "CANCEL",
            "BYE",
            "OPTIONS",
            "INFO",
            "UPDATE",
            "PRACK",
            "REFER",
            "NOTIFY",
            "REGISTER",
            "SUBSCRIBE");
    private static final Set<String> KNOWN_METHODS = Set.of("PUBLISH", "MESSAGE");
    private static final List<String> EXTENSIONS = List.of("100rel", "timer", "replaces", "norefersub");
    private static final String ACCEPTED =
            String.join(", ", Bodies.SDP, "multipart/mixed", Bodies.DTMF_RELAY, Bodies.DTMF, Bodies.FRAGMENT);

    static final String ALLOWED = String.join(", ", METHODS);
    static final String SUPPORTED = String.join(", ", EXTENSIONS);
    static final String[] HEADERS = {
        "Allow", ALLOWED, "Accept", ACCEPTED, "Supported", SUPPORTED, "Allow-Events", Lamps.EVENTS
    };

    private Capabilities() {}

    static Optional<StatelessReply> refusal(Message request, Transport over) {
        if (request.is("ACK") || request.is("CANCEL")) {
            return Optional.empty();
        }
        if (!request.isVersion2()) {
            return refuse(505);
        }
        if (!METHODS.contains(request.method())) {
            return refuse(KNOWN_METHODS.contains(request.method()) ? 405 : 501, "Allow", ALLOWED);
        }
        String scheme = request.target().scheme();
        if (!scheme.equals("sip") && !scheme.equals("tel") && !(scheme.equals("sips") && over == Transport.TLS)) {
            return refuse(416);
        }
        String unknown = request.raw().items("Require").stream()
                .filter(option -> !EXTENSIONS.contains(option.toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining(", "));
        if (!unknown.isEmpty()) {
            return refuse(420, "Unsupported", unknown);
        }
        if (!understandsBody(request)) {
            return refuse(415, "Accept", ACCEPTED, "Accept-Encoding", "identity");
        }
        return SessionTimer.isTooShort(request)
                ? refuse(422, "Min-SE", Long.toString(SessionTimer.LEAST_SECONDS))
                : Optional.empty();
    }

    /** What would keep us from answering a request, or from reaching its sender later. */
    static Optional<String> defect(Message request, Transport over) {
        if (over == Transport.UDP && !request.via().transport().equalsIgnoreCase("UDP")) {
            return Optional.of("Via Names Another Transport");
        }
        if (!request.is("INVITE") || !request.toTag().isEmpty()) {
            return Optional.empty();
        }
        if (request.party("Contact").filter(contact -> contact.uri().isSip()).isEmpty()) {
            return Optional.of("Contact Is Not A SIP URI");
        }
        return request.raw().items("Record-Route").stream()
                        .allMatch(route -> Party.parse(route)
                                .filter(hop -> hop.uri().isSip())
                                .isPresent())
                ? Optional.empty()
                : Optional.of("Record-Route Is Not A SIP URI");
    }

    private static boolean understandsBody(Message request) {
        if (request.body().isBlank() || Bodies.isOptional(request)) {
            return true;
        }
        String encoding = request.header("Content-Encoding");
        boolean plain = encoding.isEmpty() || encoding.equalsIgnoreCase("identity");
        return switch (request.method()) {
            case "INVITE", "UPDATE", "PRACK" ->
                plain && (Bodies.isMultipart(request) || !Bodies.sdp(request).isEmpty());
            case "INFO" -> plain && Bodies.holdsKey(request);
            default -> true;
        };
    }

    private static Optional<StatelessReply> refuse(int status, String... headers) {
        return Optional.of(StatelessReply.of(status, headers));
    }
}
