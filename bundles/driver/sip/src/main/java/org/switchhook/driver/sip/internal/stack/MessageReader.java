package org.switchhook.driver.sip.internal.stack;

import gov.nist.javax.sip.header.Contact;
import gov.nist.javax.sip.header.MaxForwards;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.Arrays;
import java.util.Set;
import javax.sip.InvalidArgumentException;
import javax.sip.address.SipURI;
import javax.sip.header.HeaderAddress;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.transport.RawMessage;
import org.switchhook.driver.sip.internal.transport.RawMessage.Header;

/** Parses a datagram, and makes sure of everything that the stack takes for granted. */
public final class MessageReader {
    /** A message cannot be used. The text is ours alone, and so is fit for a reason phrase. */
    public static final class MalformedException extends Exception {
        private static final long serialVersionUID = 1L;

        MalformedException(String reason) {
            super(reason, null, false, false);
        }
    }

    /** A fault in any other header is no reason to refuse a call (RFC 3261, section 8.2.2). */
    private static final Set<String> ESSENTIAL = Set.of(
            "RequestLine",
            "StatusLine",
            "Via",
            "From",
            "To",
            "CallID",
            "CSeq",
            "ContentLength",
            "RecordRoute",
            "Require");

    private MessageReader() {}

    public static SIPMessage read(byte[] bytes, RawMessage raw, InetSocketAddress source) throws MalformedException {
        try {
            SIPMessage message = new StringMsgParser()
                    .parseSIPMessage(bytes, false, false, (fault, partial, kind, line, all) -> {
                        if (kind != null && ESSENTIAL.contains(kind.getSimpleName())) {
                            throw fault;
                        }
                    });
            readBody(message, bytes, raw.first(Header.CONTENT_LENGTH).isEmpty());
            if (message instanceof SIPRequest request) {
                check(request);
                noteSource(request.getTopmostVia(), source);
            } else {
                ((SIPResponse) message).checkHeaders();
            }
            message.setRemoteAddress(source.getAddress());
            message.setRemotePort(source.getPort());
            return message;
        } catch (ParseException | InvalidArgumentException | RuntimeException e) {
            // The parser meets some faults with an index out of bounds or a null.
            throw new MalformedException("Bad Request");
        }
    }

    /** RFC 3261, section 18.3: over UDP the length is optional, and bytes beyond it are discarded. */
    private static void readBody(SIPMessage message, byte[] bytes, boolean toTheEnd) throws MalformedException {
        int start = message.getSize();
        int length =
                toTheEnd ? bytes.length - start : message.getContentLength().getContentLength();
        if (length > bytes.length - start) {
            throw new MalformedException("Body Shorter Than Content-Length");
        }
        if (length > 0) {
            message.setMessageContent(Arrays.copyOfRange(bytes, start, start + length));
        }
    }

    private static void check(SIPRequest request) throws ParseException, InvalidArgumentException, MalformedException {
        if (request.getMaxForwards() == null) {
            request.setHeader(new MaxForwards(70));
        }
        request.checkHeaders();
        if (!request.getTopmostVia().getTransport().equalsIgnoreCase("UDP")) {
            throw new MalformedException("Via Names Another Transport");
        }
        Contact contact = request.getContactHeader();
        if (request.getMethod().equals("INVITE") && contact != null && !isReachable(contact)) {
            throw new MalformedException("Contact Is Not A SIP URI");
        }
        if (request.getRecordRouteHeaders() != null
                && !request.getRecordRouteHeaders().getHeaderList().stream().allMatch(MessageReader::isReachable)) {
            throw new MalformedException("Record-Route Is Not A SIP URI");
        }
        // A route that ends here means nothing to a user agent, and the stack trips over odd ones.
        request.removeHeader("Route");
    }

    private static boolean isReachable(HeaderAddress header) {
        return header.getAddress().getURI() instanceof SipURI uri && uri.getHost() != null;
    }

    /** RFC 3261, section 18.2.1, and RFC 3581. Whatever the Via says, responses go to the sender's own address. */
    private static void noteSource(Via via, InetSocketAddress source) throws ParseException, MalformedException {
        String address = Addresses.text(source.getAddress());
        via.removeParameter(Via.MADDR);
        if (via.hasParameter(Via.RPORT)) {
            via.setParameter(Via.RPORT, Integer.toString(source.getPort()));
        } else if (via.getPort() == 0 || via.getPort() > 0xFFFF) {
            throw new MalformedException("Bad Port In Via");
        }
        if (via.hasParameter(Via.RPORT)
                || via.hasParameter(Via.RECEIVED)
                || !via.getHost().equals(address)) {
            via.setParameter(Via.RECEIVED, address);
        }
    }
}
