package org.switchhook.driver.sip.internal.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.net.InetSocketAddress;
import javax.sip.InvalidArgumentException;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.header.Header;

/** A request and the transaction that will repeat our response to it. */
public record Incoming(Stack stack, SIPRequest request, ServerTransaction transaction) {
    /** Responds without a body. The tag is used only if the request has none. */
    public void respond(int status, String tag, Header... headers) {
        send(response(status, tag, headers));
    }

    /** Responds to an INVITE in a way that makes or refreshes a dialog; the description may be empty. */
    public void establish(int status, String tag, InetSocketAddress contact, String sdp, Header... headers) {
        SIPResponse response = response(status, tag, headers);
        response.setHeader(Headers.contact(contact));
        if (!sdp.isEmpty()) {
            response.setMessageContent("application", "sdp", sdp.getBytes(UTF_8));
        }
        send(response);
    }

    public long sequence() {
        return request.getCSeq().getSeqNumber();
    }

    private SIPResponse response(int status, String tag, Header... headers) {
        SIPResponse response = request.createResponse(status);
        if (response.getToTag() == null) {
            response.setToTag(tag);
        }
        for (Header header : headers) {
            response.setHeader(header);
        }
        return response;
    }

    private void send(SIPResponse response) {
        try {
            transaction.sendResponse(response);
        } catch (SipException | InvalidArgumentException e) {
            throw new IllegalStateException("cannot send " + response.getStatusCode(), e);
        }
        if (response.isFinalResponse() && request.getMethod().equals("INVITE")) {
            stack.answered(request);
        }
    }
}
