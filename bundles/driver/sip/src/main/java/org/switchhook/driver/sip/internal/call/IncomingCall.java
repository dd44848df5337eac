package org.switchhook.driver.sip.internal.call;

import gov.nist.javax.sip.message.SIPRequest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Cause;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.stack.Incoming;

/** The signalling of one incoming call, from its INVITE to its end. It belongs to the signalling thread. */
final class IncomingCall implements CallDialog.Owner {
    private static final Logger LOG = LoggerFactory.getLogger(IncomingCall.class);

    /** Proxies may give up a call that makes no progress for longer (RFC 3261, section 13.3.1.1). */
    private static final Duration RINGING_INTERVAL = Duration.ofMinutes(1);

    private final CallContext context;
    private final LiveCalls live;
    private final NewCall call;
    private final CallDialog dialog;
    private Cancellable announcing = () -> {};
    private Cancellable expiry = () -> {};
    private Cancellable limitTimer = () -> {};

    /** The INVITE, until it has its final response. */
    private @Nullable Incoming unanswered;

    private boolean released;
    private boolean ended;

    IncomingCall(CallContext context, LiveCalls live, Incoming invite, NewCall call) {
        this.context = context;
        this.live = live;
        this.call = call;
        unanswered = invite;
        dialog = new CallDialog(context, invite, call, this);
        invite.transaction().getDialog().setApplicationData(this);
        Duration limit = context.settings().get().callLimit();
        if (!limit.isZero()) {
            limitTimer = context.signalling()
                    .after(
                            limit,
                            () -> failed(Cause.TIMEOUT, "it has lasted the " + limit.toSeconds() + " s of call.limit"));
        }
        if (invite.request().getExpires() != null
                && invite.request().getExpires().getExpires() > 0) {
            Duration patience = Duration.ofSeconds(invite.request().getExpires().getExpires());
            expiry = context.signalling().after(patience, this::giveUp);
        }
    }

    void ring() {
        keepAnnouncing(180, "");
    }

    /** An offer of ours could be answered early only with PRACK (RFC 3262, section 5). Any thread may ask. */
    boolean canOpenEarlyAudio() {
        return call.description().terms().isPresent();
    }

    /** Sends the answer that the 200 will repeat (RFC 3261, section 13.2.1). */
    void progress() {
        if (unanswered != null) {
            keepAnnouncing(183, call.description().sdp());
            call.description().terms().ifPresent(terms -> call.media().post(on -> on.open(terms)));
        }
    }

    private void keepAnnouncing(int status, String sdp) {
        Incoming invite = unanswered;
        if (invite != null) {
            Runnable announce =
                    () -> invite.establish(status, call.tag(), call.peer().local(), sdp);
            announce.run();
            announcing.cancel();
            announcing = context.signalling().every(RINGING_INTERVAL, RINGING_INTERVAL, announce);
        }
    }

    void answer() {
        Incoming invite = takeInvite();
        if (invite != null) {
            dialog.accept(invite, call.description());
        }
    }

    /** The core has finished with the call. */
    void release(Cause cause) {
        released = true;
        if (!dialog.awaitsFirstAck()) {
            terminate(cause);
        }
    }

    /** Ends the call at once, telling the peer in whichever way fits its state. */
    void terminate(Cause cause) {
        if (ended) {
            return;
        }
        try {
            Incoming invite = takeInvite();
            if (invite != null) {
                Refusals.send(invite, call.tag(), cause);
            } else {
                dialog.sendBye();
            }
        } finally {
            end(cause);
        }
    }

    void acknowledged(SIPRequest ack) {
        dialog.acknowledged(ack);
    }

    /** Takes a request within the dialog, or the CANCEL of an INVITE. */
    void requested(Incoming incoming) {
        SIPRequest request = incoming.request();
        switch (request.getMethod()) {
            case "INVITE" -> dialog.reinvited(incoming);
            case "CANCEL" -> {
                incoming.respond(200, call.tag());
                giveUp();
            }
            case "BYE" -> {
                incoming.respond(200, call.tag());
                giveUp();
                end(Cause.NORMAL);
            }
            case "INFO" -> {
                incoming.respond(200, call.tag());
                Bodies.key(request).ifPresent(key -> call.media().post(on -> on.keyPressed(key)));
            }
            default -> incoming.respond(200, call.tag(), Capabilities.allow());
        }
    }

    @Override
    public void confirmed() {
        live.confirm(this);
        if (released) {
            terminate(Cause.NORMAL);
        } else {
            call.media().post(CallMedia::acknowledge);
        }
    }

    @Override
    public void failed(Cause cause, String reason) {
        LOG.warn("Call {} is hung up: {}", call.id(), reason);
        terminate(cause);
    }

    /** The caller no longer waits for an answer; once there is one, that changes nothing (RFC 3261, section 9.2). */
    private void giveUp() {
        if (unanswered != null) {
            terminate(Cause.CANCELLED);
        }
    }

    private @Nullable Incoming takeInvite() {
        Incoming invite = unanswered;
        unanswered = null;
        announcing.cancel();
        expiry.cancel();
        return invite;
    }

    private void end(Cause cause) {
        if (!ended) {
            ended = true;
            limitTimer.cancel();
            live.remove(this);
            if (!released) {
                call.media().post(on -> on.hangUp(cause));
            }
            dialog.close();
        }
    }
}
