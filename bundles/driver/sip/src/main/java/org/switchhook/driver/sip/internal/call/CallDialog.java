package org.switchhook.driver.sip.internal.call;

import gov.nist.javax.sip.message.SIPRequest;
import javax.sip.Dialog;
import org.switchhook.api.call.Cause;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.stack.Peer;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.stack.Stack;
import org.switchhook.driver.sip.internal.transport.Counters;

/** The dialog of an answered call: its offers and answers, the ACKs that they wait for, and its BYE. */
final class CallDialog {
    /** What the call must learn of. */
    interface Owner {
        /** The first ACK has come. */
        void confirmed();

        /** The call cannot go on; the reason is for the log. */
        void failed(Cause cause, String reason);
    }

    private static final long NO_ACK_DUE = -1;

    private final CallContext context;
    private final Stack stack;
    private final Dialog dialog;
    private final String tag;
    private final Negotiation negotiation;
    private final CallMedia media;
    private final Owner owner;
    private Peer peer;
    private long ackDue = NO_ACK_DUE;
    private Cancellable ackTimer = () -> {};
    private boolean answerDue;
    private boolean confirmed;

    CallDialog(CallContext context, Incoming invite, NewCall call, Owner owner) {
        this.context = context;
        this.stack = invite.stack();
        this.dialog = invite.transaction().getDialog();
        this.tag = call.tag();
        this.negotiation = call.negotiation();
        this.media = call.media();
        this.peer = call.peer();
        this.owner = owner;
    }

    /** Sends 200, which the stack repeats until the ACK (RFC 3261, section 13.3.1.4). */
    void accept(Incoming invite, Description description) {
        invite.establish(200, tag, peer.local(), description.sdp(), Capabilities.allow());
        description.terms().ifPresent(terms -> media.post(on -> on.agree(terms)));
        answerDue = description.terms().isEmpty();
        ackDue = invite.sequence();
        ackTimer.cancel();
        ackTimer = context.signalling().after(Signalling.TRANSACTION_LIFETIME, () -> {
            context.counters().count(Counters.Kind.ACK_TIMEOUTS);
            ackDue = NO_ACK_DUE;
            owner.failed(Cause.TIMEOUT, "no ACK has come");
        });
    }

    void reinvited(Incoming invite) {
        if (answerDue) {
            // RFC 5407, section 3.1.5: our offer still waits for its answer.
            invite.respond(491, tag);
            return;
        }
        try {
            accept(invite, Description.inReplyTo(invite.request(), negotiation));
            peer = Peer.of(invite.request(), peer.local(), peer.trusted());
        } catch (NotAcceptableException e) {
            Refusals.send(invite, tag, e);
        } catch (RuntimeException e) {
            Refusals.send(invite, tag, Cause.FAILURE);
            throw e;
        }
    }

    void acknowledged(SIPRequest ack) {
        if (ack.getCSeq().getSeqNumber() != ackDue) {
            return;
        }
        ackDue = NO_ACK_DUE;
        ackTimer.cancel();
        try {
            if (answerDue) {
                answerDue = false;
                var terms = negotiation.accept(Bodies.sdp(ack));
                media.post(on -> on.agree(terms));
            }
        } catch (NotAcceptableException e) {
            owner.failed(Cause.INCOMPATIBLE, "the ACK has no usable answer (" + e.getMessage() + ")");
            return;
        }
        if (!confirmed) {
            confirmed = true;
            owner.confirmed();
        }
    }

    /** Whether a BYE must still wait for the first ACK (RFC 3261, section 15). */
    boolean awaitsFirstAck() {
        return !confirmed && ackDue != NO_ACK_DUE;
    }

    void sendBye() {
        stack.request(dialog, "BYE", peer);
    }

    void close() {
        ackTimer.cancel();
        dialog.setApplicationData(null);
        dialog.delete();
    }
}
