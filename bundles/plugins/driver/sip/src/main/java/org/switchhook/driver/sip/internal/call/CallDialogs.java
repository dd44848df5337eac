package org.switchhook.driver.sip.internal.call;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.driver.FurtherLeg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.KeyMode;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.SrtpMode;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.RawMessage;
import org.switchhook.driver.sip.internal.sdp.Candidate;
import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;
import org.switchhook.driver.sip.internal.trunk.Route;

/**
 * The parties of one of the core's calls: the one in front, to whom the script speaks, and one on hold. Unless a method
 * says so, it belongs to the signalling thread.
 */
final class CallDialogs {
    private static final Logger LOG = LoggerFactory.getLogger(CallDialogs.class);

    /**
     * A port, and the negotiation that describes it.
     *
     * @param abridged whether a second offer could have more: further codecs, or plain RTP
     */
    record Audio(DialogMedia media, Negotiation negotiation, boolean abridged) {}

    /** The occasion on which a party's audio is first described. */
    enum Offer {
        /** In reply to its INVITE. */
        REPLY,
        /** In our INVITE, which is sent again if the party can accept nothing in it. */
        FIRST,
        REPEATED
    }

    private final CallContext context;
    private final LegEvents events;
    private final LegAudio audio;
    private final Transfers transfers;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable SipCall front;
    private volatile @Nullable SipCall held;
    private @Nullable Dialer dialer;
    private boolean over;

    /** The last word of the party in front, and its INVITE. */
    private volatile List<RawMessage> heard = List.of();

    private volatile Map<String, String> facts = Map.of();

    /** @param ours whom we present to further parties */
    CallDialogs(CallContext context, LegEvents events, boolean outgoing, Invitation ours) {
        this.context = context;
        this.events = events;
        audio = new LegAudio(context, events, outgoing);
        transfers = new Transfers(context, this, ours);
    }

    /** Any thread. */
    String id() {
        return events.callId();
    }

    /** Any thread. */
    LegAudio audio() {
        return audio;
    }

    /** Any thread. */
    Transfers transfers() {
        return transfers;
    }

    /** Any thread. */
    List<RawMessage> heard() {
        return heard;
    }

    /** Any thread. */
    Map<String, String> facts() {
        return facts;
    }

    /** Any thread. */
    Optional<SipCall> onHold() {
        return Optional.ofNullable(held);
    }

    Optional<SipCall> inFront() {
        return Optional.ofNullable(front);
    }

    boolean has(SipCall call) {
        return !over && (call == front || call == held);
    }

    /** Those that the script has set. */
    Map<String, String> headers() {
        return headers;
    }

    FurtherLeg recordOf(CallOffer party) {
        return events.furtherLeg(party);
    }

    void publish(EventType type, String detail, Facts facts) {
        events.publish(type, detail, facts);
    }

    Audio openAudio(Flow flow, Trunk trunk, Offer occasion) throws IOException {
        boolean brief = occasion == Offer.FIRST && !flow.isReliable();
        SipSettings settings = context.settings().get();
        List<String> order = trunk.codecs().isEmpty() ? settings.codecs() : trunk.codecs();
        List<Candidate> all = Candidate.inOrder(
                context.codecs(), events.plugins().all(Codec.class), order, settings.codecNamesOf(flow.peer()));
        List<Candidate> candidates = brief ? Candidate.forOneDatagram(all, order) : all;
        SrtpMode srtp = srtpFor(trunk.srtp().orElse(settings.srtp()), flow, occasion);
        DialogMedia media = audio.open(flow.localAddress());
        Negotiation.Policy policy = new Negotiation.Policy(
                candidates,
                new InetSocketAddress(flow.announcedAddress(), media.port()),
                srtp,
                trunk.keyMode() != KeyMode.TONES);
        return new Audio(
                media, new Negotiation(policy, flow.peer()), candidates.size() < all.size() || srtp == SrtpMode.AUTO);
    }

    /** Keys in SDP are secret only over TLS (RFC 4568, section 8.3). An offer in a 200 has no second chance. */
    private static SrtpMode srtpFor(SrtpMode wanted, Flow flow, Offer occasion) {
        if (wanted != SrtpMode.AUTO) {
            return wanted;
        }
        if (flow.transport() != Transport.TLS || occasion == Offer.REPEATED) {
            return SrtpMode.ACCEPT;
        }
        return occasion == Offer.FIRST ? SrtpMode.AUTO : SrtpMode.OFFER;
    }

    void dropAudio(DialogMedia media) {
        media.post(audio::drop);
    }

    /** Calls the first party. */
    void place(List<Route> routes, Invitation invitation) {
        dial(routes, invitation, true, new Dialer.Listener() {
            @Override
            public void trying(SipCall call) {
                show(call);
            }

            @Override
            public void responded(Message response) {
                heard = List.of(response.raw());
                note("sip.status", response.outcome());
            }

            @Override
            public void answered(SipCall call, Message response) {
                stopDialing();
                bringForward(call, response);
            }

            @Override
            public void failed(Cause cause, String outcome) {
                finish(cause);
            }
        });
    }

    /** Calls a further party. */
    void dial(List<Route> routes, Invitation invitation, Dialer.Listener listener) {
        dial(routes, invitation, false, listener);
    }

    private void dial(List<Route> routes, Invitation invitation, boolean first, Dialer.Listener listener) {
        if (!over) {
            dialer = new Dialer(context, this, routes, invitation, first, listener);
            dialer.start();
        }
    }

    /** Another call has been answered in place of this one, whose release follows. */
    void answeredElsewhere() {
        if (dialer != null) {
            dialer.answeredElsewhere();
        }
    }

    /** Somebody has taken the call in place of the party that is being called. */
    void pickedUp(SipCall by, Message invite) {
        requireNonNull(dialer).pickedUp(by, invite);
    }

    boolean isDialing() {
        return dialer != null;
    }

    void stopDialing() {
        Dialer stopped = dialer;
        dialer = null;
        if (stopped != null) {
            stopped.giveUp();
        }
    }

    /** Has the script speak to a party. */
    void bringForward(SipCall call, Message introduction) {
        heard = List.of(introduction.raw());
        bringForward(call);
    }

    void putOnHold(SipCall call) {
        front = front == call ? null : front;
        held = call;
        call.media.post(audio::putOnHold);
        call.onEnd(cause -> ended(call, cause));
    }

    /** Speaks to the party on hold again, and hangs up on the one in front. */
    void recall(Consumer<Cause> done) {
        SipCall party = requireNonNull(held);
        SipCall other = front;
        held = null;
        bringForward(party);
        if (other != null) {
            other.hangUp(Cause.NORMAL);
        }
        party.offers.hold(false, done);
    }

    /** Puts a new party in the place of another, which is left to be hung up. */
    void replace(SipCall old, SipCall successor, Message introduction) {
        if (old == held) {
            putOnHold(successor);
            successor.offers.hold(true, cause -> {});
        } else {
            bringForward(successor, introduction);
        }
    }

    void heard(SipCall call, Message bye) {
        if (call == front) {
            heard = Stream.concat(Stream.of(bye.raw()), heard.stream()).toList();
        }
    }

    void notified(SipCall call, Incoming notify) {
        transfers.notified(call, notify);
    }

    void referred(SipCall call, Incoming refer) {
        if (!has(call)) {
            refer.respond(603);
        } else {
            transfers.referred(call, refer);
        }
    }

    /** Sets a fact for the operator. */
    void note(String name, String value) {
        Map<String, String> more = new HashMap<>(facts);
        more.put(name, value);
        facts = more;
    }

    /** Goes back to the party on hold if the one in front has gone, and ends the call if nobody is left or awaited. */
    void settleAfter(Cause cause) {
        if (over || front != null || dialer != null || transfers.isReferring()) {
            return;
        }
        if (held == null) {
            finish(cause);
        } else {
            recall(outcome -> {});
        }
    }

    /** Ends the call from this side. */
    void finish(Cause cause) {
        if (!over) {
            release(cause);
            audio.hangUp(cause);
        }
    }

    /** The core has finished with the call. */
    void release(Cause cause) {
        over = true;
        stopDialing();
        Stream.of(front, held).filter(Objects::nonNull).forEach(call -> call.hangUp(cause));
        transfers.close();
    }

    private void bringForward(SipCall call) {
        front = call;
        call.onEnd(cause -> ended(call, cause));
        show(call);
    }

    private void show(SipCall call) {
        call.media.post(audio::bringForward);
        Map<String, String> now = new HashMap<>(facts);
        Hop hop = call.dialog().origin().hop();
        now.put("sip.call-id", Texts.printable(call.dialog().callId()));
        now.put("sip.remote", Addresses.hostAndPort(hop.address()));
        now.put("sip.transport", hop.transport().name());
        now.compute(
                "sip.trunk",
                (name, old) -> call.remote.trunk().isNone()
                        ? null
                        : call.remote.trunk().name());
        facts = now;
    }

    private void ended(SipCall call, Cause cause) {
        if (over) {
            return;
        }
        boolean wasInFront = call == front;
        boolean wasHeld = call == held;
        front = wasInFront ? null : front;
        held = wasHeld ? null : held;
        transfers.ended(call, cause);
        if (wasInFront || (wasHeld && held == null)) {
            settleAfter(cause);
        }
        if (!over) {
            LOG.debug("Call {} goes on without {}", id(), Texts.printable(call.remote.number()));
            dropAudio(call.media);
        }
    }
}
