package org.switchhook.driver.sip.internal.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.SrtpMode;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Draft;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Phrases;
import org.switchhook.driver.sip.internal.message.RawMessage;
import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.security.Authenticator;

/** Reads and answers a few INVITEs that reach no socket, so that a new version of the driver has loaded its parsers before callers depend on it. */
public final class WarmUp {
    private static final int MOST_CALLS = 300;
    private static final long MOST_NANOS = TimeUnit.MILLISECONDS.toNanos(150);
    private static final InetSocketAddress HERE = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5060);
    private static final byte[] INVITE = """
            INVITE sip:warm@127.0.0.1 SIP/2.0\r
            Via: SIP/2.0/UDP 127.0.0.1:5060;rport;branch=z9hG4bK1\r
            From: "Warm" <sip:up@127.0.0.1>;tag=1\r
            To: <sip:warm@127.0.0.1>\r
            Call-ID: 1@warm\r
            CSeq: 1 INVITE\r
            Contact: <sip:up@127.0.0.1:5060>\r
            Content-Type: application/sdp\r
            \r
            v=0\r
            c=IN IP4 127.0.0.1\r
            m=audio 4000 RTP/AVP 96\r
            a=rtpmap:96 none/8000\r
            """.getBytes(UTF_8);

    private WarmUp() {}

    public static void run() {
        long start = System.nanoTime();
        for (int call = 0; call < MOST_CALLS && System.nanoTime() - start < MOST_NANOS; call++) {
            try {
                play(Message.parse(new RawMessage(INVITE)));
            } catch (Message.MalformedException e) {
                throw new IllegalStateException("the SIP parser refuses a plain request", e);
            }
        }
    }

    private static void play(Message invite) {
        Draft response = Draft.responseTo(invite.raw(), HERE, 488, Phrases.of(488), Grammar.randomToken());
        Capabilities.defect(invite, Transport.UDP).ifPresent(defect -> response.add("Warning", defect));
        Capabilities.refusal(invite, Transport.UDP).ifPresent(refusal -> response.add("Warning", refusal.reason()));
        response.add(
                "Subject",
                CallOffers.offerOf(
                                invite,
                                HERE,
                                new Authenticator.Caller(Trunk.NONE, ""),
                                SipSettings.DEFAULTS,
                                name -> Optional.empty())
                        .dialed());
        try {
            Description.inReplyTo(
                    invite,
                    new Negotiation(new Negotiation.Policy(List.of(), HERE, SrtpMode.ACCEPT, true), HERE.getAddress()));
        } catch (NotAcceptableException havingNoCodec) {
            response.add("Warning", havingNoCodec.warning()).bytes();
        }
    }
}
