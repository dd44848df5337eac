package org.switchhook.driver.sip.internal.call;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.FurtherLeg;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.config.KeyMode;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Bodies;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.phone.UserDialog;
import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.driver.sip.internal.stack.Dialog;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.stack.Outgoing;
import org.switchhook.driver.sip.internal.stack.Request;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.rtp.RtpTerms;

/** One dialog with one party, from its INVITE to its BYE. It belongs to the signalling thread. */
final class SipCall implements DialogMedia.Signals {
    private static final Logger LOG = LoggerFactory.getLogger(SipCall.class);

    /** Our side of a first INVITE, until it has its final response. */
    interface Setup {
        /** Refuses or cancels it. */
        void abandon(Cause cause);

        /** Says, before it is cancelled, that another telephone has the call. */
        default void answeredElsewhere() {}

        /** Whether the dialog is, or has just become, that with a peer's tag. */
        boolean isWith(String remoteTag);

        /** Takes a PRACK, an UPDATE or another INVITE. */
        void requested(Incoming request);
    }

    /**
     * Who the party is.
     *
     * @param number its number or name
     * @param address the URI that we dialled, or its number at the peer from which it called
     * @param outgoing whether we called it
     */
    record Remote(Trunk trunk, String number, String address, boolean outgoing) {}

    final CallContext context;
    final Remote remote;
    final DialogMedia media;
    final Negotiation negotiation;
    final OfferAnswer offers = new OfferAnswer(this);
    final SessionTimer timer = new SessionTimer(this);

    private final CallDialogs leg;
    private final Runnable releaseClaim;
    private final Cancellable limit;
    private Dialog dialog;
    private @Nullable Setup setup;
    private @Nullable RtpTerms terms;
    private Runnable releasePlace = () -> {};
    private FurtherLeg record = FurtherLeg.UNRECORDED;
    private Consumer<Cause> whenEnded = cause -> {};
    private boolean ended;
    private boolean byeDue;
    private boolean forgotten;

    SipCall(
            CallContext context,
            CallDialogs leg,
            Remote remote,
            Dialog dialog,
            DialogMedia media,
            Negotiation negotiation) {
        this.context = context;
        this.leg = leg;
        this.remote = remote;
        this.dialog = dialog;
        this.media = media;
        this.negotiation = negotiation;
        releaseClaim = dialog.origin().claim(dialog.callId());
        context.links().transports().trace().begin(dialog.callId(), leg.id());
        Duration longest = context.settings().get().callLimit();
        limit = longest.isZero()
                ? () -> {}
                : context.signalling()
                        .after(
                                longest,
                                () -> fail(
                                        Cause.TIMEOUT,
                                        "it has lasted the " + longest.toSeconds() + " s of call.limit"));
    }

    void begin(Setup first) {
        setup = first;
        context.calls().add(this);
        showLamp(dialog.remoteTag());
    }

    /** Whether it is a call of ours that a user has yet to answer. */
    boolean ringsUser() {
        return remote.outgoing() && remote.trunk().isUser() && setup != null && !ended;
    }

    /** Tells whoever watches the party, if that is a user. */
    void showLamp(String remoteTag) {
        if (remote.trunk().isUser()) {
            context.lamps()
                    .show(
                            remote.trunk(),
                            dialog.localTag(),
                            ended
                                    ? Optional.empty()
                                    : Optional.of(new UserDialog(
                                            dialog.callId(),
                                            remoteTag,
                                            dialog.localTag(),
                                            remote.outgoing(),
                                            setup == null,
                                            dialog.local(),
                                            Uri.write(
                                                    "",
                                                    dialog.origin().announced(),
                                                    dialog.origin().transport()))));
        }
    }

    /** @param place gives back its place among the trunk's calls */
    void occupy(Runnable place) {
        Runnable earlier = releasePlace;
        releasePlace = () -> {
            earlier.run();
            place.run();
        };
    }

    /** It is answered, and has this record beside that of the core's call. */
    void answeredUnder(FurtherLeg own) {
        record = own;
        own.answered();
    }

    Dialog dialog() {
        return dialog;
    }

    /** Goes on with one branch of a forked INVITE. */
    void follow(Dialog branch) {
        dialog = branch;
    }

    /** Whether the party may have us call, or speak to, another. */
    boolean transfers() {
        return remote.trunk().transfersFrom(dialog.origin().peer());
    }

    CallDialogs leg() {
        return leg;
    }

    Optional<Setup> setup() {
        return Optional.ofNullable(setup);
    }

    boolean isEnded() {
        return ended;
    }

    boolean isWith(String remoteTag) {
        return setup != null ? setup.isWith(remoteTag) : dialog.remoteTag().equalsIgnoreCase(remoteTag);
    }

    void onEnd(Consumer<Cause> listener) {
        whenEnded = listener;
    }

    /** The first INVITE has its 2xx. */
    void answered() {
        setup = null;
        showLamp(dialog.remoteTag());
        context.trunks().count(remote.trunk(), remote.outgoing(), true);
        Duration longest = context.settings().get().callLimit();
        dialog.origin().keepFor(longest.isZero() ? Duration.ofDays(1) : longest);
        if (terms != null) {
            settle(terms);
        }
    }

    /** Lets audio flow under these terms. Before the answer none is expected. */
    void settle(RtpTerms agreed) {
        terms = agreed;
        RtpTerms timed =
                setup == null ? agreed.timingOutAfter(context.settings().get().mediaTimeout()) : agreed;
        media.post(on -> on.agree(timed, this));
    }

    /** Takes a request within the dialog. */
    void requested(Incoming incoming) {
        Message request = incoming.request();
        if (!dialog.isInOrder(request) && !request.is("BYE")) {
            incoming.respond(500);
        } else if (request.is("BYE")) {
            incoming.respond(200);
            byeReceived(request);
        } else if (request.is("NOTIFY")) {
            leg.notified(this, incoming);
        } else if (ended) {
            incoming.respond(481);
        } else {
            switch (request.method()) {
                case "INVITE", "UPDATE", "PRACK" ->
                    setup().ifPresentOrElse(first -> first.requested(incoming), () -> offers.requested(incoming));
                case "REFER" -> leg.referred(this, incoming);
                case "INFO" -> {
                    incoming.respond(200);
                    Bodies.key(request).ifPresent(key -> media.post(on -> on.keyPressed(key)));
                }
                default -> incoming.respond(request.is("OPTIONS") ? 200 : 405, Capabilities.HEADERS);
            }
        }
    }

    /** Sends a request within the dialog, and ends the call if the response shows that there is none (RFC 3261, section 12.2.1.2). */
    Outgoing send(Request request, Consumer<Message> listener) {
        return dialog.send(request, response -> {
            boolean gone = response.status() == 481
                    || response.status() == 408
                    || (response.isLocal() && response.status() == 503);
            if (gone && !ended) {
                fail(Cause.TIMEOUT, "our " + response.method() + " got: " + response.outcome());
            }
            listener.accept(response);
        });
    }

    @Override
    public void timedOut() {
        context.signalling().execute(() -> {
            context.counters().count(Counters.Kind.MEDIA_TIMEOUTS);
            fail(
                    Cause.TIMEOUT,
                    "no RTP has come for "
                            + context.settings().get().mediaTimeout().toSeconds() + " s");
        });
    }

    @Override
    public KeysByInfo.@Nullable Sender keySender() {
        return remote.trunk().keyMode() != KeyMode.INFO
                ? null
                : (key, millis) -> context.signalling().execute(() -> {
                    if (!ended) {
                        send(
                                dialog.request("INFO").body(Bodies.DTMF_RELAY, Bodies.keyPress(key, millis)),
                                response -> {});
                    }
                });
    }

    /** The call cannot go on; the reason is for the log. */
    void fail(Cause cause, String reason) {
        if (!ended) {
            LOG.warn("Call {} is hung up: {}", leg.id(), reason);
        }
        cutOff(cause);
    }

    /** Ends the call in whichever way fits its state. A BYE waits for the first ACK (RFC 3261, section 15). */
    void hangUp(Cause cause) {
        if (!ended) {
            Setup first = setup;
            byeDue = first == null;
            if (first != null) {
                first.abandon(cause);
                forget();
            } else if (offers.isConfirmed()) {
                sendByeIfDue();
            }
            end(cause);
        }
    }

    /** Ends the call without waiting for anything. */
    void cutOff(Cause cause) {
        hangUp(cause);
        sendByeIfDue();
    }

    /** The dialog stays known until the BYE is answered, so that one which crosses it is accepted (RFC 5407, section 3.2.1). */
    void sendByeIfDue() {
        if (byeDue) {
            byeDue = false;
            context.calls().confirm(this);
            dialog.send(dialog.request("BYE").setAll(leg.headers()), response -> {
                if (response.status() >= 200) {
                    forget();
                }
            });
        }
    }

    private void byeReceived(Message bye) {
        leg.heard(this, bye);
        if (setup != null) {
            hangUp(remote.outgoing() ? Cause.DECLINED : Cause.CANCELLED);
        } else {
            byeDue = false;
            forget();
            end(Cause.NORMAL);
        }
    }

    private void end(Cause cause) {
        if (!ended) {
            ended = true;
            limit.cancel();
            timer.cancel();
            releasePlace.run();
            showLamp("");
            record.ended(cause);
            whenEnded.accept(cause);
            offers.failWishes();
        }
    }

    private void forget() {
        if (!forgotten) {
            forgotten = true;
            offers.stopRepeating();
            context.calls().remove(this);
            context.links().transports().trace().end(dialog.callId());
            releaseClaim.run();
        }
    }
}
