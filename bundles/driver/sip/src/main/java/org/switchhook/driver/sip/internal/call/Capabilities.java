package org.switchhook.driver.sip.internal.call;

import gov.nist.javax.sip.message.SIPRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.sip.header.Header;
import javax.sip.header.RequireHeader;
import org.switchhook.driver.sip.internal.stack.Headers;
import org.switchhook.driver.sip.internal.transport.StatelessReply;

/** What this user agent can do, and the refusal of requests that ask for more (RFC 3261, section 8.2). */
final class Capabilities {
    private static final List<String> METHODS = List.of("INVITE", "ACK", "CANCEL", "BYE", "OPTIONS", "INFO");
    private static final Set<String> KNOWN_METHODS =
            Set.of("REGISTER", "PRACK", "UPDATE", "REFER", "SUBSCRIBE", "NOTIFY", "PUBLISH", "MESSAGE");
    private static final String ALLOWED = String.join(", ", METHODS);
    private static final String ACCEPTED = String.join(", ", Bodies.SDP, Bodies.DTMF_RELAY, Bodies.DTMF);

    static final StatelessReply OPTIONS = StatelessReply.of(200, "OK", "Allow: " + ALLOWED, "Accept: " + ACCEPTED);

    private Capabilities() {}

    static Header allow() {
        return Headers.plain("Allow", ALLOWED);
    }

    static Optional<StatelessReply> refusal(SIPRequest request) {
        String method = request.getMethod();
        if (method.equals("ACK") || method.equals("CANCEL")) {
            return Optional.empty();
        }
        if (!request.getRequestLine().getSipVersion().equalsIgnoreCase("SIP/2.0")) {
            return refuse(505, "Version Not Supported");
        }
        if (!METHODS.contains(method)) {
            return KNOWN_METHODS.contains(method)
                    ? refuse(405, "Method Not Allowed", "Allow: " + ALLOWED)
                    : refuse(501, "Not Implemented", "Allow: " + ALLOWED);
        }
        String scheme = request.getRequestURI().getScheme();
        if (!scheme.equalsIgnoreCase("sip") && !scheme.equalsIgnoreCase("tel")) {
            return refuse(416, "Unsupported URI Scheme");
        }
        List<String> required = new ArrayList<>();
        request.getHeaders(RequireHeader.NAME)
                .forEachRemaining(header -> required.add(((RequireHeader) header).getOptionTag()));
        if (!required.isEmpty()) {
            return refuse(420, "Bad Extension", "Unsupported: " + String.join(", ", required));
        }
        return understandsBody(request)
                ? Optional.empty()
                : refuse(415, "Unsupported Media Type", "Accept: " + ACCEPTED, "Accept-Encoding: identity");
    }

    private static boolean understandsBody(SIPRequest request) {
        if (Bodies.isEmpty(request)) {
            return true;
        }
        boolean plain = request.getContentEncoding() == null
                || request.getContentEncoding().getEncoding().equalsIgnoreCase("identity");
        return switch (request.getMethod()) {
            case "INVITE" -> plain && !Bodies.sdp(request).isEmpty();
            case "INFO" -> plain && Bodies.holdsKey(request);
            default -> true;
        };
    }

    private static Optional<StatelessReply> refuse(int status, String reason, String... headers) {
        return Optional.of(StatelessReply.of(status, reason, headers));
    }
}
