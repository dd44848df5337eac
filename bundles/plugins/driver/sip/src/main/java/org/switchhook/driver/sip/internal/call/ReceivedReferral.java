package org.switchhook.driver.sip.internal.call;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Bodies;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Phrases;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.stack.Dialog;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.stack.Request;
import org.switchhook.driver.sip.internal.trunk.Route;
import org.switchhook.text.Withheld;

/** Calls whom a party has asked us to, tells it how that goes, and puts the new party in its place (RFC 3515, RFC 5589). */
final class ReceivedReferral implements Dialer.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(ReceivedReferral.class);
    private static final Duration LONGEST_RINGING = Duration.ofSeconds(90);

    /** It is for the party to hang up once it has the news. */
    private static final Duration TIME_TO_LEAVE = Duration.ofSeconds(5);

    private final SipCall party;
    private final CallDialogs parties;
    private final long sequence;
    private final Cancellable ringing;

    /** One NOTIFY is under way at a time, so that they cannot overtake each other. */
    private final Deque<String> news = new ArrayDeque<>();

    private boolean subscribed;
    private String lastNews = "";

    private ReceivedReferral(SipCall party, Message refer, boolean subscribed) {
        this.party = party;
        this.parties = party.leg();
        this.sequence = refer.sequence();
        this.subscribed = subscribed;
        ringing = party.context
                .signalling()
                .after(LONGEST_RINGING, () -> failed(Cause.NO_ANSWER, "408 " + Phrases.of(408)));
    }

    static void take(SipCall party, Incoming refer) {
        Message request = refer.request();
        Uri target = request.party("Refer-To").map(Party::uri).orElse(null);
        if (target == null || request.raw().items("Refer-To").size() != 1) {
            refer.respond(400);
            return;
        }
        try {
            if (!target.parameters().getOrDefault("method", "INVITE").equalsIgnoreCase("INVITE")) {
                throw new CallRefusedException(Cause.NOT_SUPPORTED, "it asks for another method than INVITE");
            }
            List<Route> routes = party.context
                    .dialPlan()
                    .routesFor(target, party.remote.trunk(), party.dialog().origin());
            boolean subscribed = !Grammar.bare(request.header("Refer-Sub")).equalsIgnoreCase("false");
            refer.respond(202, "Contact", party.dialog().contact(), "Refer-Sub", subscribed ? "" : "false");
            ReceivedReferral referral = new ReceivedReferral(party, request, subscribed);
            referral.tell("100 Trying");
            String ourNumber = Party.parse(party.dialog().local())
                    .map(local -> local.uri().user())
                    .orElse("");
            Invitation ours = new Invitation(ourNumber, "", "", party.leg().headers());
            // Of the headers in the URI only this one is taken, or the party could write our INVITE.
            Invitation invitation = ours.with("Replaces", target.headers().getOrDefault("replaces", ""))
                    .with("Referred-By", referrer(party, request));
            party.leg().dial(routes, invitation, referral);
        } catch (CallRefusedException e) {
            LOG.warn("Call {} is not transferred: {}", party.leg().id(), e.getMessage());
            refer.respond(e.reason() == Cause.OFFLINE ? 480 : 403);
        }
    }

    /** It may show no number that is withheld, and a telephone cannot name another than itself. */
    private static String referrer(SipCall party, Message refer) {
        if (Withheld.isPlaceholder(party.remote.number())) {
            return "";
        }
        Trunk trunk = party.remote.trunk();
        boolean own = refer.party("Referred-By")
                .filter(named -> named.uri().user().equals(trunk.user()))
                .isPresent();
        return own || !trunk.isUser() ? refer.header("Referred-By") : "";
    }

    @Override
    public void responded(Message response) {
        if (response.status() > 100 && response.status() < 200) {
            tell(response.outcome());
        }
    }

    @Override
    public void answered(SipCall call, Message response) {
        ringing.cancel();
        parties.stopDialing();
        parties.replace(party, call, response);
        tell("200 " + Phrases.of(200));
        party.context.signalling().after(TIME_TO_LEAVE, () -> party.hangUp(Cause.NORMAL));
    }

    @Override
    public void failed(Cause cause, String outcome) {
        ringing.cancel();
        parties.stopDialing();
        tell(outcome);
        if (party.isEnded()) {
            parties.settleAfter(cause);
        }
    }

    private void tell(String status) {
        parties.note("sip.transfer", status);
        if (subscribed && !status.equals(lastNews)) {
            lastNews = status;
            news.add(status);
            if (news.size() == 1) {
                sendNews();
            }
        }
    }

    /** The subscription outlives the party's BYE (RFC 5057, section 2), and its end does not end the call. */
    private void sendNews() {
        String status = news.element();
        Dialog dialog = party.dialog();
        Request notify = dialog.request("NOTIFY")
                .set("Contact", dialog.contact())
                .set("Event", "refer;id=" + sequence)
                .set(
                        "Subscription-State",
                        Grammar.number(status) >= 200
                                ? "terminated;reason=noresource"
                                : "active;expires=" + 2 * LONGEST_RINGING.toSeconds())
                .body(Bodies.FRAGMENT + ";version=2.0", "SIP/2.0 " + status + "\r\n");
        dialog.send(notify, response -> {
            if (response.status() >= 200) {
                news.remove();
                subscribed &= response.isSuccess();
                if (subscribed && !news.isEmpty()) {
                    sendNews();
                }
            }
        });
    }
}
