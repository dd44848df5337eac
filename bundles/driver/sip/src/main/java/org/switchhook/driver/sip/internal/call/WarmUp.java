package org.switchhook.driver.sip.internal.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.message.SIPRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.sip.RequestEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.stack.MessageReader;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.stack.Stack;
import org.switchhook.driver.sip.internal.transport.RawMessage;

/**
 * Plays calls through a stack of its own that reaches no socket, so that a new version of the driver has loaded and
 * begun to compile its code before callers depend on it.
 */
public final class WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
    private static final int MOST_CALLS = 300;
    private static final long MOST_NANOS = TimeUnit.MILLISECONDS.toNanos(400);
    private static final InetSocketAddress HERE = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5060);
    private static final String TAG = "warm";
    private static final String SDP =
            "v=0\r\nc=IN IP4 127.0.0.1\r\nm=audio 4000 RTP/AVP 96\r\na=rtpmap:96 none/8000\r\n";
    private static final String REQUEST = """
            %1$s sip:warm@127.0.0.1 SIP/2.0\r
            Via: SIP/2.0/UDP 127.0.0.1:5060;rport;branch=z9hG4bK%1$s%2$d\r
            Max-Forwards: 70\r
            From: "Warm" <sip:up@127.0.0.1>;tag=%2$d\r
            To: <sip:warm@127.0.0.1>%3$s\r
            Call-ID: %2$d@warm\r
            CSeq: %4$d %1$s\r
            Contact: <sip:up@127.0.0.1:5060>\r
            Content-Type: application/sdp\r
            Content-Length: %5$d\r
            \r
            %6$s""";

    private WarmUp() {}

    /** Takes under half a second, once the classes are loaded. */
    public static void run() throws IOException {
        Signalling scratch = new Signalling(new ScheduledThreadPoolExecutor(1));
        try {
            Stack stack = new Stack(scratch, (message, target) -> {}, WarmUp::respond);
            CompletableFuture.runAsync(() -> play(stack), scratch).join();
        } finally {
            scratch.stop();
        }
    }

    private static void play(Stack stack) {
        long start = System.nanoTime();
        for (int call = 0; call < MOST_CALLS && System.nanoTime() - start < MOST_NANOS; call++) {
            send(stack, REQUEST.formatted("INVITE", call, "", 1, SDP.length(), SDP));
            send(stack, REQUEST.formatted("ACK", call, ";tag=" + TAG, 1, 0, ""));
            send(stack, REQUEST.formatted("BYE", call, ";tag=" + TAG, 2, 0, ""));
        }
    }

    private static void send(Stack stack, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        try {
            stack.receive(MessageReader.read(bytes, new RawMessage(bytes), HERE));
        } catch (MessageReader.MalformedException e) {
            throw new IllegalStateException("the SIP parser refuses a plain request", e);
        }
    }

    private static void respond(Stack stack, RequestEvent event) {
        SIPRequest request = (SIPRequest) event.getRequest();
        if (request.getMethod().equals("BYE")) {
            stack.accept(event).respond(200, TAG);
        } else if (request.getMethod().equals("INVITE")
                && Capabilities.refusal(request).isEmpty()) {
            try {
                Description.inReplyTo(request, new Negotiation(List.of(), HERE, HERE.getAddress(), 1));
            } catch (NotAcceptableException havingNoCodec) {
                LOG.trace("Warming up with {}", Offers.of(request, HERE));
            }
            stack.accept(event).establish(200, TAG, HERE, SDP, Capabilities.allow());
        }
    }
}
