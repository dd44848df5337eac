package org.switchhook.driver.sip.internal.call;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.FurtherLeg;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Bodies;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Phrases;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.stack.Dialog;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.transport.Hop;
import org.switchhook.driver.sip.internal.trunk.Route;

/** Takes one outgoing call through its routes, their servers and their redirections, until one answers or none is left. */
final class Dialer {
    private static final Logger LOG = LoggerFactory.getLogger(Dialer.class);
    private static final int MOST_REDIRECTIONS = 8;

    /** How long a call waits for its turn under a trunk's rate, if there is another trunk to try and if there is none. */
    private static final Duration WAIT_WITH_A_SPARE = Duration.ofSeconds(1);

    private static final Duration WAIT_AT_THE_LAST = Duration.ofSeconds(10);

    /** What becomes of the call. Nothing is told once it is given up. */
    interface Listener {
        /** An INVITE is on its way. */
        default void trying(SipCall call) {}

        /** It has a response, of whatever kind. */
        default void responded(Message response) {}

        void answered(SipCall call, Message response);

        /** Nobody has answered; the outcome is a status with its phrase. */
        void failed(Cause cause, String outcome);
    }

    private final CallContext context;
    private final CallDialogs leg;
    private final Listener listener;
    private final boolean first;
    private final String callId = Grammar.randomToken() + Grammar.randomToken();
    private final AtomicLong sequence = new AtomicLong();
    private final Deque<Route> routes;
    private final Deque<Route> redirections = new ArrayDeque<>();
    private final Set<String> redirectedTo = new HashSet<>();
    private final Deque<Hop> hops = new ArrayDeque<>();
    private Invitation invitation;
    private @Nullable SipCall attempt;
    private Cancellable patience = () -> {};
    private Message failure = Message.inPlaceOfResponse(503, "there is no route", "INVITE");
    private @Nullable Route recorded;
    private FurtherLeg record = FurtherLeg.UNRECORDED;
    private @Nullable Fork fork;

    /** If it rings one device of several, that route. The call has been counted and has its place. */
    private @Nullable Route device;

    private Runnable forksPlace = () -> {};
    private boolean abridged;
    private boolean offersAll;
    private boolean over;

    /** @param first whether it calls the party of the call's own record */
    Dialer(
            CallContext context,
            CallDialogs leg,
            List<Route> routes,
            Invitation invitation,
            boolean first,
            Listener listener) {
        this.first = first;
        this.context = context;
        this.leg = leg;
        this.routes = new ArrayDeque<>(routes);
        this.invitation = invitation;
        this.listener = listener;
    }

    void start() {
        if (device == null) {
            context.counters().count(Counters.Kind.PLACED);
        }
        nextRoute();
    }

    /** Has the CANCELs that follow say so. */
    void answeredElsewhere() {
        Optional.ofNullable(attempt).flatMap(SipCall::setup).ifPresent(SipCall.Setup::answeredElsewhere);
        if (fork != null) {
            fork.answeredElsewhere();
        }
    }

    void pickedUp(SipCall by, Message invite) {
        answeredElsewhere();
        giveUp();
        listener.answered(by, invite);
    }

    void giveUp() {
        over = true;
        dropAttempt();
        if (fork != null) {
            fork.giveUp();
        }
        takeForksPlace().run();
        endRecord(Cause.CANCELLED);
    }

    private void nextRoute() {
        boolean redirected = !redirections.isEmpty();
        Route route = redirected ? redirections.poll() : routes.poll();
        if (route == null) {
            if (device == null) {
                tellUnanswered(failure.outcome());
            }
            fail(
                    Causes.of(failure),
                    failure.isLocal() ? failure.status() + " " + Phrases.of(failure.status()) : failure.outcome());
            return;
        }
        if (over) {
            return;
        }
        if (recorded != null && !redirected) {
            tellFailover(recorded, route);
        }
        keepRecordOf(route, redirected);
        if (isDevice(route)) {
            locate(route);
            return;
        }
        context.trunks().count(route.trunk(), true, false);
        Duration wait = context.trunks()
                .bookTurn(route.trunk(), routes.isEmpty() ? WAIT_AT_THE_LAST : WAIT_WITH_A_SPARE)
                .orElse(null);
        if (wait == null) {
            failHere("the trunk " + route.name() + " has its limit of "
                    + route.trunk().rate() + " calls a second");
            nextRoute();
        } else if (wait.isZero()) {
            locate(route);
        } else {
            patience = context.signalling().after(wait, () -> locate(route));
        }
    }

    private void locate(Route route) {
        route.locate(context.links().locator(), servers -> {
            hops.clear();
            hops.addAll(servers);
            if (servers.isEmpty()) {
                failHere(route.nextHop().host() + " is not in the DNS");
            }
            nextHop(route);
        });
    }

    @SuppressWarnings("ReferenceEquality") // A redirection may name an equal route, which is another call.
    private boolean isDevice(Route route) {
        return route == device;
    }

    private void tellFailover(Route failed, Route next) {
        LOG.info("Call {} moves from {} to {}: {}", leg.id(), failed.name(), next.name(), failure.outcome());
        leg.publish(
                DialEvents.FAILOVER,
                failure.outcome(),
                Facts.of(DialEvents.TRUNK, failed.name())
                        .and(DialEvents.NEXT, next.name())
                        .and(DialEvents.STATUS, failure.isLocal() ? 0L : failure.status()));
    }

    private void tellUnanswered(String outcome) {
        LOG.info("Call {} is not answered: {}", leg.id(), outcome);
        leg.publish(DialEvents.UNANSWERED, outcome, Facts.NONE);
    }

    private void ringAll(Route route, Runnable place) {
        forksPlace = place;
        fork = new Fork(context, new Listener() {
            @Override
            public void trying(SipCall call) {
                listener.trying(call);
            }

            @Override
            public void responded(Message response) {
                listener.responded(response);
            }

            @Override
            public void answered(SipCall call, Message response) {
                // A device may have sent the call on to somebody else, who has a place and a record already.
                if (call.remote.trunk().name().equals(route.trunk().name())) {
                    call.occupy(takeForksPlace());
                    call.answeredUnder(record);
                    record = FurtherLeg.UNRECORDED;
                }
                giveUp();
                listener.answered(call, response);
            }

            @Override
            public void failed(Cause cause, String outcome) {
                tellUnanswered(outcome);
                fail(cause, outcome);
            }
        });
        fork.ring(route, (branch, told) -> {
            Dialer dialer = new Dialer(context, leg, List.of(branch), invitation, true, told);
            dialer.device = branch;
            return dialer;
        });
    }

    private Runnable takeForksPlace() {
        Runnable place = forksPlace;
        forksPlace = () -> {};
        return place;
    }

    /** A redirection to somebody else is another call at our cost, which the record of the first does not show. */
    private void keepRecordOf(Route route, boolean redirected) {
        if (recorded == null ? !first : redirected && !route.isSameCallAs(recorded)) {
            endRecord(Causes.of(failure));
            record = leg.recordOf(new CallOffer(
                    route.number(),
                    invitation.caller(),
                    invitation.display(),
                    Map.of(CallOffer.TYPE, CallOffer.OUTGOING)));
        }
        recorded = route;
    }

    private void endRecord(Cause cause) {
        record.ended(cause);
        record = FurtherLeg.UNRECORDED;
    }

    private void nextHop(Route route) {
        Hop hop = hops.poll();
        if (over) {
            return;
        }
        if (hop == null) {
            nextRoute();
            return;
        }
        context.trunks()
                .takePlace(
                        isDevice(route) ? Trunk.NONE : route.trunk(),
                        context.signalling(),
                        place -> tryHop(route, hop, place));
    }

    private void tryHop(Route route, Hop hop, Optional<Runnable> place) {
        if (over) {
            place.ifPresent(Runnable::run);
            return;
        }
        if (place.isEmpty()) {
            failHere("the trunk " + route.trunk().name() + " has its limit of "
                    + route.trunk().limit() + " calls");
            nextRoute();
            return;
        }
        if (route.bindings().size() > 1) {
            ringAll(route, place.get());
            return;
        }
        try {
            invite(route, hop, place.get());
        } catch (IOException | NotAcceptableException e) {
            place.get().run();
            if (failure.isLocal()) {
                failHere(String.valueOf(e.getMessage()));
            }
            nextHop(route);
        }
    }

    private void invite(Route route, Hop hop, Runnable place) throws IOException, NotAcceptableException {
        Flow flow = context.links().transports().flowTo(hop, route.connection());
        String country = route.trunk().numbering().countryOr(context.settings().get());
        Invitation ours = invitation.withAll(route.headers());
        Uri target = Uri.parse(route.target()).orElseThrow(() -> new IOException("the destination is no URI"));
        CallDialogs.Audio audio =
                leg.openAudio(flow, route.trunk(), offersAll ? CallDialogs.Offer.REPEATED : CallDialogs.Offer.FIRST);
        abridged = audio.abridged();
        String offer;
        try {
            offer = audio.negotiation().offer();
        } catch (NotAcceptableException e) {
            leg.dropAudio(audio.media());
            throw e;
        }
        Dialog dialog = new Dialog(
                context.links(),
                ours.namesFor(route, flow, callId, country),
                target,
                flow,
                route.trunk(),
                sequence,
                address -> !route.isPinned());
        SipCall call = new SipCall(
                context,
                leg,
                new SipCall.Remote(route.trunk(), route.number(), route.target(), true),
                dialog,
                audio.media(),
                audio.negotiation());
        UacInvite inviting = new UacInvite(
                call,
                ours.requestOver(route, dialog, country).body(Bodies.SDP, offer),
                response -> responded(route, call, response));
        call.begin(inviting);
        call.occupy(place);
        call.onEnd(cause -> {
            leg.dropAudio(call.media);
            if (attempt == call) {
                fail(cause, Causes.statusOf(cause) + " " + Phrases.of(Causes.statusOf(cause)));
            }
        });
        attempt = call;
        listener.trying(call);
        if (!hops.isEmpty() || !routes.isEmpty() || !redirections.isEmpty()) {
            patience = context.signalling().after(Links.PATIENCE_WITH_ONE_OF_SEVERAL, () -> {
                if (!inviting.heard()) {
                    responded(route, call, Message.inPlaceOfResponse(408, "no response from " + hop.text(), "INVITE"));
                }
            });
        }
    }

    private void responded(Route route, SipCall call, Message response) {
        patience.cancel();
        if (!response.isLocal()) {
            listener.responded(response);
        }
        if (response.isSuccess()) {
            over = true;
            attempt = null;
            call.answeredUnder(record);
            record = FurtherLeg.UNRECORDED;
            listener.answered(call, response);
        } else if (response.status() >= 300) {
            failure = response;
            dropAttempt();
            goOnAfter(route, call.dialog().origin(), response);
        }
    }

    /** Another trunk is tried if this one is silent, or its response is one that says that it has failed. */
    private void goOnAfter(Route route, Flow flow, Message response) {
        int kind = response.status() / 100;
        if (Links.isServerFailure(response)) {
            context.links().locator().shun(flow.hop());
            if (hops.isEmpty() && !response.isLocal() && !route.trunk().failsOver(response.status())) {
                routes.clear();
            }
            nextHop(route);
            return;
        }
        if (abridged && Causes.of(response) == Cause.INCOMPATIBLE) {
            offersAll = true;
            hops.addFirst(flow.hop());
            nextHop(route);
            return;
        }
        if (kind == 3) {
            follow(route, flow, response);
        } else if (kind == 6) {
            redirections.clear();
        }
        if (!route.trunk().failsOver(response.status())) {
            routes.clear();
        }
        nextRoute();
    }

    /** RFC 3261, section 8.1.3.4. 305 and 380 name no callee, and are not followed. */
    private void follow(Route route, Flow flow, Message response) {
        List<String> contacts = new ArrayList<>(
                response.status() == 305 || response.status() == 380
                        ? List.of()
                        : response.raw().items("Contact"));
        contacts.sort(Comparator.comparing(Dialer::preferenceOf).reversed());
        redirectedTo.add(route.target());
        invitation =
                invitation.with("Diversion", String.join(", ", response.raw().lines("Diversion")));
        for (Party contact :
                contacts.stream().flatMap(value -> Party.parse(value).stream()).toList()) {
            try {
                for (Route next : context.dialPlan().redirect(route, contact.uri(), flow)) {
                    if (redirectedTo.size() <= MOST_REDIRECTIONS && redirectedTo.add(next.target())) {
                        redirections.add(next);
                    }
                }
            } catch (CallRefusedException e) {
                LOG.warn("Call {} does not follow a redirection: {}", leg.id(), e.getMessage());
            }
        }
    }

    private static double preferenceOf(String contact) {
        String weight = Grammar.parameter(contact, "q");
        return weight.matches("[01](\\.\\d{0,3})?") ? Double.parseDouble(weight) : 1;
    }

    private void dropAttempt() {
        SipCall call = attempt;
        attempt = null;
        patience.cancel();
        if (call != null) {
            call.hangUp(Cause.CANCELLED);
        }
    }

    private void failHere(String why) {
        failure = Message.inPlaceOfResponse(503, why, "INVITE");
    }

    private void fail(Cause cause, String outcome) {
        if (!over) {
            endRecord(cause);
            giveUp();
            listener.failed(cause, outcome);
        }
    }
}
