package org.switchhook.driver.sip.internal.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.transport.RawMessage.Header;

/**
 * A response that leaves no state behind (RFC 3261, section 8.2.7), so that a flood costs no memory.
 *
 * @param headers further header lines, without line ends
 */
public record StatelessReply(int status, String reason, List<String> headers) {
    /** How long a caller should stay away after a 503. */
    public static final int RETRY_SECONDS = 5;

    public static final StatelessReply FORBIDDEN = of(403, "Forbidden");
    public static final StatelessReply NO_SUCH_CALL = of(481, "Call/Transaction Does Not Exist");
    public static final StatelessReply UNAVAILABLE = of(503, "Service Unavailable", "Retry-After: " + RETRY_SECONDS);

    private static final int MOST_VIAS = 70;
    private static final Pattern SENT_BY_PORT = Pattern.compile("^[^;,\\[:]*+(?:\\[[^]]*+])?\\s*+:\\s*+(\\d{1,5})");
    private static final Pattern RPORT = Pattern.compile(";\\s*+rport\\b(\\s*+=\\s*+\\d*+)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern TAG = Pattern.compile(";\\s*+tag\\s*+=", Pattern.CASE_INSENSITIVE);

    public static StatelessReply of(int status, String reason, String... headers) {
        return new StatelessReply(status, reason, List.of(headers));
    }

    /** Sends it, unless the request lacks what a response must echo. */
    void send(RawMessage request, InetSocketAddress source, BiConsumer<byte[], InetSocketAddress> wire) {
        List<String> vias = request.values(Header.VIA, MOST_VIAS);
        if (!request.wantsReply()
                || vias.isEmpty()
                || request.first(Header.CSEQ).isEmpty()) {
            return;
        }
        String first = vias.get(0);
        String top = first.indexOf(',') < 0 ? first : first.substring(0, first.indexOf(','));
        Matcher rport = RPORT.matcher(top);
        int port = rport.find() ? source.getPort() : sentByPort(top);
        vias.set(
                0,
                rport.replaceFirst(";rport=" + port) + ";received=" + Addresses.text(source.getAddress())
                        + first.substring(top.length()));

        StringBuilder out = new StringBuilder("SIP/2.0 " + status + " " + reason + "\r\n");
        vias.forEach(via -> out.append("Via: ").append(via).append("\r\n"));
        for (Header header : List.of(Header.FROM, Header.TO, Header.CALL_ID, Header.CSEQ)) {
            String value = request.first(header);
            if (!value.isEmpty()) {
                // The tag must be the same for a request that is sent again.
                boolean tagged = header != Header.TO || TAG.matcher(value).find();
                out.append(header.title).append(": ").append(value);
                out.append(tagged ? "" : ";tag=" + Integer.toHexString(top.hashCode()))
                        .append("\r\n");
            }
        }
        headers.forEach(line -> out.append(line).append("\r\n"));
        out.append("Content-Length: 0\r\n\r\n");
        if (port > 0 && port <= 0xFFFF) {
            wire.accept(out.toString().getBytes(ISO_8859_1), new InetSocketAddress(source.getAddress(), port));
        }
    }

    private static int sentByPort(String via) {
        Matcher port = SENT_BY_PORT.matcher(via);
        return port.find() ? Integer.parseInt(port.group(1)) : 5060;
    }
}
