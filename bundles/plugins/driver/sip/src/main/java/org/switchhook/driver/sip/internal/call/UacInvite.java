package org.switchhook.driver.sip.internal.call;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Cause;
import org.switchhook.driver.sip.internal.message.Bodies;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.stack.Dialog;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.stack.Outgoing;
import org.switchhook.driver.sip.internal.stack.Request;

/** A first INVITE of ours to one server, and the branches into which it forks (RFC 3261, section 13.2). */
final class UacInvite implements SipCall.Setup {
    private static final int MOST_BRANCHES = 32;

    private final SipCall call;
    private final Dialog unanswered;
    private final Request invite;
    private final Consumer<Message> listener;
    private final Map<String, Branch> branches = new HashMap<>();
    private Outgoing sent;

    /** The branch whose answer is in force. */
    private @Nullable Branch audible;

    private boolean over;

    private static final class Branch {
        final Dialog dialog;
        long responseSequence = -1;
        String answer = "";

        @Nullable
        Runnable ack;

        Branch(Dialog dialog) {
            this.dialog = dialog;
        }
    }

    /** Sends it. The listener gets each provisional response and the final one, unless the call is given up first. */
    UacInvite(SipCall call, Request invite, Consumer<Message> listener) {
        this.call = call;
        this.unanswered = call.dialog();
        this.invite = invite;
        this.listener = listener;
        sent = send();
    }

    boolean heard() {
        return sent.heard();
    }

    @Override
    public void abandon(Cause cause) {
        over = true;
        sent.cancel();
    }

    /** RFC 3326, section 3.1. Telephones know it by the cause, and some by these very words. */
    @Override
    public void answeredElsewhere() {
        invite.cancelledFor("SIP;cause=200;text=\"Call completed elsewhere\"");
    }

    @Override
    public boolean isWith(String remoteTag) {
        Branch branch = branches.get(remoteTag);
        if (branch != null) {
            call.follow(branch.dialog);
        }
        return branch != null;
    }

    @Override
    public void requested(Incoming incoming) {
        Message request = incoming.request();
        Branch branch = requireNonNull(branches.get(request.fromTag()));
        String offer = Bodies.sdp(request);
        if (request.is("PRACK")) {
            incoming.respond(481);
        } else if (request.is("INVITE") || (!offer.isEmpty() && branch.answer.isEmpty())) {
            incoming.respond(491);
        } else {
            call.offers.reply(incoming, offer).ifPresent(response -> {
                audible = offer.isEmpty() ? audible : branch;
                incoming.send(200, response.bytes());
            });
        }
    }

    private Outgoing send() {
        return unanswered.send(call.timer.asking(invite).set("Supported", Capabilities.SUPPORTED), this::received);
    }

    private void received(Message response) {
        if (response.isSuccess()) {
            accepted(response);
        } else if (response.status() < 200) {
            progressed(response);
        } else if (!over && call.timer.raisedBy(response)) {
            sent = send();
        } else if (!over) {
            over = true;
            listener.accept(response);
        }
    }

    private void progressed(Message response) {
        int known = branches.size();
        Branch branch = response.status() == 100 || response.toTag().isEmpty() ? null : branchOf(response);
        long number = Grammar.number(response.header("RSeq"));
        if (branch != null && number >= 0 && response.raw().lists("Require", "100rel")) {
            // RFC 3262, section 4: a copy, or one out of order, is neither acknowledged nor used.
            if (branch.responseSequence >= 0 && number != branch.responseSequence + 1) {
                return;
            }
            if (branch.responseSequence < 0) {
                branch.dialog.completeBy(response);
            }
            branch.responseSequence = number;
            branch.dialog.send(
                    branch.dialog.request("PRACK").set("RAck", number + " " + response.sequence() + " INVITE"),
                    reply -> {});
        }
        if (over) {
            return;
        }
        if (branches.size() > known) {
            call.showLamp(response.toTag());
        }
        try {
            if (branch != null && !Bodies.sdp(response).isEmpty()) {
                listenTo(branch, response);
            }
        } catch (NotAcceptableException e) {
            // Early audio is a courtesy; the 200 may have a better answer.
        }
        listener.accept(response);
    }

    /** Every 2xx is acknowledged, however often it comes. Only the first can have the call (section 13.2.2.4). */
    private void accepted(Message response) {
        Branch branch = branchOf(response);
        if (branch == null) {
            return;
        }
        Dialog dialog = branch.dialog;
        boolean repeated = branch.ack != null;
        if (branch.ack == null) {
            dialog.establishedBy(response);
            branch.ack = sent.acknowledgement(dialog, response);
        }
        branch.ack.run();
        if (repeated) {
            return;
        }
        if (over) {
            dialog.send(dialog.request("BYE"), reply -> {});
            return;
        }
        over = true;
        call.follow(dialog);
        call.answered();
        try {
            listenTo(branch, response);
        } catch (NotAcceptableException e) {
            call.fail(Cause.INCOMPATIBLE, "the 200 has no usable answer (" + e.getMessage() + ")");
            return;
        }
        call.timer.answered(response);
        // The party must be in front by the time that the core hears of the answer.
        listener.accept(response);
        call.offers.confirm();
    }

    /** A 200 may leave out the answer that its branch gave early, or repeat it although an UPDATE has since replaced it. */
    private void listenTo(Branch branch, Message response) throws NotAcceptableException {
        String answer = Bodies.sdp(response).isEmpty() ? branch.answer : Bodies.sdp(response);
        if (branch != audible || !answer.equals(branch.answer)) {
            call.settle(call.negotiation.acceptFromBranch(answer));
            branch.answer = answer;
            audible = branch;
        }
    }

    private @Nullable Branch branchOf(Message response) {
        int most = response.isSuccess() ? 2 * MOST_BRANCHES : MOST_BRANCHES;
        return branches.size() < most
                ? branches.computeIfAbsent(response.toTag(), tag -> new Branch(unanswered.forkedBy(response)))
                : branches.get(response.toTag());
    }
}
