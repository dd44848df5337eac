package org.switchhook.driver.sip.internal.stack;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.message.Draft;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.security.Challenges;
import org.switchhook.driver.sip.internal.transport.Flow;

/** A request of ours, without the Via that each transaction adds. */
public final class Request {
    private final String method;
    private final String target;
    private final List<String> routes;
    private final String from;
    private final String to;
    private final String callId;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private String reason = "";
    private String type = "";
    private String body = "";

    public Request(String method, String target, List<String> routes, String from, String to, String callId) {
        this.method = method;
        this.target = target;
        this.routes = routes;
        this.from = from;
        this.to = to;
        this.callId = callId;
    }

    /** Sets a header, or removes it if the value is empty. */
    public Request set(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public Request setAll(Map<String, String> more) {
        headers.putAll(more);
        return this;
    }

    public Request body(String contentType, String content) {
        type = contentType;
        body = content;
        return this;
    }

    String method() {
        return method;
    }

    String callId() {
        return callId;
    }

    Challenges.Subject subject() {
        return new Challenges.Subject(method, target, body);
    }

    /** Sets the Reason of this INVITE's CANCEL (RFC 3326). */
    public void cancelledFor(String why) {
        reason = why;
    }

    Request cancellation() {
        return sibling("CANCEL", Optional.empty()).set("Reason", reason);
    }

    /** The CANCEL of this INVITE, or the ACK of its failure (RFC 3261, sections 9.1 and 17.1.1.3). */
    Request sibling(String otherMethod, Optional<Message> response) {
        return new Request(
                otherMethod,
                target,
                routes,
                from,
                response.map(got -> got.header("To")).orElse(to),
                callId);
    }

    byte[] bytes(Flow flow, String branch, long sequence, List<Map.Entry<String, String>> credentials) {
        Draft draft = new Draft(method + " " + target + " SIP/2.0")
                .add(
                        "Via",
                        "SIP/2.0/" + flow.transport() + " " + flow.announced() + ";branch=" + branch + ";rport"
                                + (flow.transport() == Transport.TLS ? ";alias" : ""))
                .add("Max-Forwards", "70");
        routes.forEach(route -> draft.add("Route", route));
        draft.add("From", from).add("To", to).add("Call-ID", callId).add("CSeq", sequence + " " + method);
        credentials.forEach(header -> draft.add(header.getKey(), header.getValue()));
        return draft.addAll(headers).body(type, body).bytes();
    }
}
