package org.switchhook.driver.sip.internal.call;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.LegFactory;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.security.Authenticator;
import org.switchhook.driver.sip.internal.stack.Dialog;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.transport.ReceivedMessage;

/** Offers one new INVITE to the core and makes its leg if the core takes it, or lets it take the place of a party. */
final class NewCall implements LegFactory {
    private static final Logger LOG = LoggerFactory.getLogger(NewCall.class);

    private final CallContext context;
    private final Message request;
    private final ReceivedMessage arrival;
    private final Authenticator.Caller caller;
    private final CallOffer offer;
    private @Nullable Incoming accepted;
    private @Nullable CallDialogs parties;
    private @Nullable SipCall made;
    private @Nullable NotAcceptableException mismatch;
    private Runnable place = () -> {};
    private boolean earlyAudio;
    private boolean cancelled;

    NewCall(CallContext context, Message request, ReceivedMessage arrival, Authenticator.Caller caller) {
        this.context = context;
        this.request = request;
        this.arrival = arrival;
        this.caller = caller;
        offer = CallOffers.offerOf(
                request, arrival.source(), caller, context.settings().get(), context.trunks()::named);
    }

    void offerTo(Exchange exchange) {
        context.trunks().count(caller.trunk(), false, false);
        if (!context.trunks().takePlace(caller.trunk(), context.signalling(), free -> offerTo(exchange, free))) {
            // Other nodes are being asked. Meanwhile the transaction absorbs copies of the INVITE, and takes a CANCEL.
            Incoming invite = accept();
            invite.defer(() -> invite.respond(487));
        }
    }

    private void offerTo(Exchange exchange, Optional<Runnable> free) {
        if (accepted != null && accepted.isAnswered()) {
            free.ifPresent(Runnable::run);
            return;
        }
        try {
            place = free.orElseThrow(() -> new CallRefusedException(Cause.UNAVAILABLE, "the trunk is full"));
            var unused = exchange.offer(offer, this, context.signalling()).whenComplete((begun, failure) -> {
                if (failure == null) {
                    context.counters().count(Counters.Kind.CALLS);
                    if (cancelled) {
                        requireNonNull(made).hangUp(Cause.CANCELLED);
                    }
                } else {
                    failed(requireNonNullElse(failure.getCause(), failure));
                }
            });
            if (accepted == null) {
                // A CANCEL waits for the router too, so that the call has its record.
                accept().defer(() -> cancelled = true);
            }
        } catch (CallRefusedException | RuntimeException | LinkageError e) {
            failed(e);
        }
    }

    private void failed(Throwable failure) {
        if (failure instanceof CallRefusedException refusal) {
            refuse(refusal.reason());
        } else {
            Signalling.logFailure("A call could not be set up", failure);
            refuse(Cause.FAILURE);
        }
    }

    /** RFC 3891, section 3. A call that has been answered can be replaced, and one of ours that rings a user picked up. */
    void replace() {
        String replaces = request.header("Replaces");
        Map<String, String> tags = Grammar.parameters(replaces, ';');
        SipCall old = context.calls()
                .find(Grammar.bare(replaces), tags.getOrDefault("to-tag", ""), tags.getOrDefault("from-tag", ""))
                .filter(call -> call.setup().isEmpty())
                .orElse(null);
        // Telephones disagree on which of a lamp's two tags goes where.
        Optional<SipCall> ringing = Stream.of("to-tag", "from-tag")
                .flatMap(tag -> context.calls().find(Grammar.bare(replaces), tags.getOrDefault(tag, "")).stream())
                .filter(SipCall::ringsUser)
                .findFirst();
        if (request.raw().items("Replaces").size() > 1) {
            accept().respond(400);
        } else if (ringing.isPresent()) {
            pickUp(ringing.get());
        } else if (old == null) {
            accept().respond(481);
        } else if (!old.leg().has(old)
                || !old.transfers()
                || !caller.trunk().transfersFrom(arrival.source().getAddress())) {
            accept().respond(603);
        } else if (tags.containsKey("early-only")) {
            accept().respond(486);
        } else {
            takePlaceOf(old);
        }
    }

    /** Takes a call that rings a colleague. */
    void pickUp(SipCall ringing) {
        if (caller.trunk()
                .isColleagueOf(ringing.remote.trunk(), arrival.source().getAddress())) {
            LOG.info(
                    "Call {} to {} is picked up by {}",
                    ringing.leg().id(),
                    ringing.remote.trunk(),
                    Texts.printable(offer.caller()));
            answerWithin(ringing.leg(), call -> ringing.leg().pickedUp(call, request));
        } else {
            accept().respond(403);
        }
    }

    @Override
    public Leg create(LegEvents events) throws CallRefusedException {
        // Other INVITEs may have been taken, and this one cancelled, while it was routed.
        if (context.calls().isMerged(request)) {
            accept().respond(482);
        }
        if (accepted != null && accepted.isAnswered()) {
            throw new CallRefusedException(Cause.CANCELLED, "the INVITE has had its answer");
        }
        if (context.calls().halfOpen() >= context.settings().get().maxHalfOpen()) {
            throw new CallRefusedException(Cause.UNAVAILABLE, "too many calls are half open");
        }
        CallDialogs leg = new CallDialogs(
                context, events, false, new Invitation(offer.caller(), offer.display(), offer.dialed(), Map.of()));
        parties = leg;
        leg.bringForward(make(leg), request);
        return new SipLeg(context.signalling(), leg, earlyAudio);
    }

    private void takePlaceOf(SipCall old) {
        answerWithin(old.leg(), call -> {
            old.leg().replace(old, call, request);
            old.hangUp(Cause.NORMAL);
        });
    }

    /** Answers and makes the sender a party of another call, which it joins by the step given. */
    private void answerWithin(CallDialogs leg, Consumer<SipCall> join) {
        try {
            SipCall call = make(leg);
            ((UasInvite) call.setup().orElseThrow()).answer();
            call.answeredUnder(leg.recordOf(offer));
            join.accept(call);
            // Only now, as a full trunk has room again once the old party has left.
            context.trunks().takeVacatedPlace(caller.trunk()).ifPresent(call::occupy);
        } catch (CallRefusedException e) {
            sendRefusal(e.reason());
        }
    }

    private SipCall make(CallDialogs leg) throws CallRefusedException {
        Trunk trunk = caller.trunk();
        CallDialogs.Audio audio = null;
        try {
            audio = leg.openAudio(arrival.flow(request.via()), trunk, CallDialogs.Offer.REPLY);
            Description description = Description.inReplyTo(request, audio.negotiation());
            Incoming invite = accept();
            InetAddress sender = arrival.source().getAddress();
            Dialog dialog = Dialog.answering(
                    context.links(),
                    invite,
                    trunk,
                    address -> address.equals(sender)
                            || context.settings().get().admits(address)
                            || context.trunks().isAt(trunk, address));
            String address = Uri.write(
                    offer.caller(), Addresses.hostAndPort(invite.flow().hop().address()), arrival.transport());
            SipCall call = new SipCall(
                    context,
                    leg,
                    new SipCall.Remote(trunk, offer.caller(), address, false),
                    dialog,
                    audio.media(),
                    audio.negotiation());
            call.begin(new UasInvite(call, invite, description));
            call.occupy(place);
            context.calls().awaitAck(call, request);
            earlyAudio = UasInvite.canOpenEarlyAudio(request, description);
            made = call;
            return call;
        } catch (IOException e) {
            context.shortage()
                    .tell("A call from " + Addresses.hostAndPort(arrival.source()) + " is refused: " + e.getMessage());
            throw new CallRefusedException(Cause.UNAVAILABLE, String.valueOf(e.getMessage()));
        } catch (NotAcceptableException e) {
            LOG.info("A call from {} is refused: {}", Addresses.hostAndPort(arrival.source()), e.getMessage());
            leg.dropAudio(requireNonNull(audio).media());
            mismatch = e;
            throw new CallRefusedException(Cause.INCOMPATIBLE, String.valueOf(e.getMessage()));
        }
    }

    private void refuse(Cause cause) {
        if (parties != null) {
            parties.audio().close();
            parties.release(cause);
        }
        if (made == null) {
            place.run();
            // This version may have been retired since the INVITE was let in.
            if (accepted == null && arrival.passOn()) {
                return;
            }
            sendRefusal(cause);
        }
        context.counters().count(Counters.Kind.REFUSED);
    }

    private void sendRefusal(Cause cause) {
        Causes.refuse(accept(), cause, mismatch == null ? Map.of() : Map.of("Warning", mismatch.warning()));
    }

    private Incoming accept() {
        if (accepted == null) {
            accepted = context.links().transactions().accept(request, arrival);
        }
        return accepted;
    }
}
