package org.switchhook.driver.sip.internal.call;

import gov.nist.javax.sip.message.SIPRequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.Map;
import javax.sip.RequestEvent;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Cause;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.LegFactory;
import org.switchhook.api.net.MediaPort;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.PortRange;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.sdp.Candidate;
import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.stack.Peer;
import org.switchhook.driver.sip.internal.stack.Stack;
import org.switchhook.driver.sip.internal.stack.StackLog;
import org.switchhook.driver.sip.internal.transport.Arrival;
import org.switchhook.driver.sip.internal.transport.Counters;

/** Offers one new INVITE to the core, and makes its leg if the core takes it. */
final class CallSetup implements LegFactory {
    private static final Logger LOG = LoggerFactory.getLogger(CallSetup.class);
    private static final SecureRandom RANDOM = new SecureRandom();

    private final CallContext context;
    private final LiveCalls live;
    private final Stack stack;
    private final RequestEvent event;
    private final SIPRequest request;
    private final Arrival arrival;
    private final String tag = Long.toHexString(RANDOM.nextLong());
    private @Nullable MediaPort port;
    private @Nullable IncomingCall made;
    private @Nullable NotAcceptableException mismatch;

    CallSetup(CallContext context, LiveCalls live, Stack stack, RequestEvent event, Arrival arrival) {
        this.context = context;
        this.live = live;
        this.stack = stack;
        this.event = event;
        this.request = (SIPRequest) event.getRequest();
        this.arrival = arrival;
    }

    void offerTo(Exchange exchange) {
        try {
            exchange.offer(Offers.of(request, arrival.source()), this);
            context.counters().count(Counters.Kind.CALLS);
        } catch (CallRefusedException e) {
            refuse(e.reason());
        } catch (RuntimeException | LinkageError e) {
            StackLog.failure(LOG, "A call could not be set up", e);
            refuse(Cause.FAILURE);
        }
    }

    @Override
    public Leg create(LegEvents events) throws CallRefusedException {
        SipSettings settings = context.settings().get();
        try {
            InetSocketAddress local = arrival.local();
            PortRange range = settings.rtpPorts();
            MediaPort opened = context.sockets().openMediaPort(local.getAddress(), range.first(), range.last());
            port = opened;
            Negotiation negotiation = new Negotiation(
                    Candidate.inOrder(
                            events.plugins().all(Codec.class),
                            settings.codecs(),
                            settings.codecNamesOf(arrival.source().getAddress())),
                    opened.address(),
                    arrival.source().getAddress(),
                    RANDOM.nextInt(Integer.MAX_VALUE));
            NewCall call = new NewCall(
                    events.callId(),
                    tag,
                    Peer.of(request, local, settings::admits),
                    negotiation,
                    Description.inReplyTo(request, negotiation),
                    new CallMedia(context, events, opened));
            IncomingCall incoming = new IncomingCall(context, live, stack.accept(event), call);
            live.add(incoming, arrival.claim());
            made = incoming;
            return new SipLeg(context.signalling(), incoming, call.media(), facts());
        } catch (IOException e) {
            LOG.warn("A call from {} is refused: {}", Addresses.hostAndPort(arrival.source()), e.getMessage());
            throw new CallRefusedException(Cause.UNAVAILABLE, String.valueOf(e.getMessage()));
        } catch (NotAcceptableException e) {
            LOG.info("A call from {} is refused: {}", Addresses.hostAndPort(arrival.source()), e.getMessage());
            mismatch = e;
            throw new CallRefusedException(Cause.INCOMPATIBLE, String.valueOf(e.getMessage()));
        }
    }

    private Map<String, String> facts() {
        return Map.of(
                "sip.call-id", Texts.printable(request.getCallId().getCallId()),
                "sip.remote", Addresses.hostAndPort(arrival.source()));
    }

    private void refuse(Cause cause) {
        if (port != null) {
            port.close();
        }
        // This version may have been retired since the INVITE was let in.
        if (made == null && arrival.passOn()) {
            return;
        }
        context.counters().count(Counters.Kind.REFUSED);
        if (made != null) {
            made.release(cause);
            return;
        }
        live.releaseAfterRetransmissions(arrival.claim());
        if (mismatch != null) {
            Refusals.send(stack.accept(event), tag, mismatch);
        } else {
            Refusals.send(stack.accept(event), tag, cause);
        }
    }
}
