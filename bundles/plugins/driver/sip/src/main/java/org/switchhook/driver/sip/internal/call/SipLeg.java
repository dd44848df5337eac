package org.switchhook.driver.sip.internal.call;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.RawMessage;
import org.switchhook.driver.sip.internal.trunk.Route;

/** A SIP call as the core sees it. It passes the core's wishes from the call's loop to the signalling thread. */
public final class SipLeg implements Leg {
    private final Executor signalling;
    private final CallDialogs parties;
    private final boolean canOpenEarlyAudio;

    SipLeg(Executor signalling, CallDialogs parties, boolean canOpenEarlyAudio) {
        this.signalling = signalling;
        this.parties = parties;
        this.canOpenEarlyAudio = canOpenEarlyAudio;
    }

    /** Begins an outgoing call. Any thread. */
    public static Leg place(CallContext context, CallOffer call, LegEvents events) throws CallRefusedException {
        List<Route> routes = context.dialPlan()
                .routesTo(call.attribute(CallOffer.DESTINATION), Grammar.split(call.attribute(CallOffer.PROXIES), ' '));
        if (!call.attribute(CallOffer.OUTWARD).isEmpty()
                && routes.stream().anyMatch(route -> route.trunk().isNone() && leadsHere(context, route))) {
            throw new CallRefusedException(
                    Cause.NOT_FOUND, "this client may not call the server itself, where it could dial any script");
        }
        Invitation invitation =
                new Invitation(call.caller(), call.display(), call.attribute(CallOffer.DIVERTED), OwnHeaders.of(call));
        CallDialogs parties = new CallDialogs(context, events, true, invitation);
        context.signalling().execute(() -> parties.place(routes, invitation));
        return new SipLeg(context.signalling(), parties, false);
    }

    private static boolean leadsHere(CallContext context, Route route) {
        int port = route.transport().portOr(route.nextHop().port());
        boolean ourPort = port == context.settings().get().tlsPort()
                || context.links().transports().addresses().stream().anyMatch(ours -> ours.getPort() == port);
        return ourPort
                && route.nextHop().literal().filter(SipLeg::isThisMachine).isPresent();
    }

    private static boolean isThisMachine(InetAddress address) {
        try {
            return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException cannotTell) {
            return true;
        }
    }

    @Override
    public void ring() {
        whileUnanswered(UasInvite::ring);
    }

    @Override
    public boolean openEarlyAudio() {
        if (canOpenEarlyAudio) {
            whileUnanswered(UasInvite::progress);
        }
        return canOpenEarlyAudio;
    }

    @Override
    public void answer() {
        whileUnanswered(UasInvite::answer);
    }

    @Override
    public void answeredElsewhere() {
        signalling.execute(parties::answeredElsewhere);
    }

    @Override
    public void release(Cause cause) {
        signalling.execute(() -> parties.release(cause));
        parties.audio().close();
    }

    @Override
    public CompletionStage<Cause> dial(String number) {
        return request((transfers, done) -> transfers.consult(number, done));
    }

    @Override
    public CompletionStage<Cause> transfer(String destination, String prefix) {
        return request((transfers, done) -> transfers.transfer(destination, done));
    }

    @Override
    public CompletionStage<Cause> hold() {
        return request(Transfers::hold);
    }

    @Override
    public CompletionStage<Cause> recall() {
        return request(Transfers::recall);
    }

    @Override
    public CompletionStage<Cause> dropHeld() {
        return request(Transfers::dropHeld);
    }

    @Override
    public CompletionStage<Cause> reconnect(String encoding, int frameMillis) {
        return request((transfers, done) -> transfers.reconnect(encoding, frameMillis, done));
    }

    @Override
    public void abandonRequest() {
        signalling.execute(parties.transfers()::abandon);
    }

    @Override
    public Optional<String> heldParty() {
        return parties.onHold().map(call -> call.remote.number());
    }

    @Override
    public UnaryOperator<String> headers() {
        List<RawMessage> heard = parties.heard();
        return name -> OwnHeaders.read(heard, name);
    }

    @Override
    public boolean setHeader(String name, String value) {
        boolean allowed = OwnHeaders.maySet(name, value);
        if (allowed) {
            signalling.execute(() -> parties.headers().compute(name, (same, old) -> value.isEmpty() ? null : value));
        }
        return allowed;
    }

    @Override
    public Map<String, String> describe() {
        Map<String, String> all = new TreeMap<>(parties.facts());
        heldParty().ifPresent(number -> all.put("sip.holding", Texts.printable(number)));
        parties.audio().describe(all);
        return all;
    }

    private void whileUnanswered(Consumer<UasInvite> step) {
        signalling.execute(() -> {
            if (parties.inFront()
                            .filter(call -> !call.isEnded())
                            .flatMap(SipCall::setup)
                            .orElse(null)
                    instanceof UasInvite answering) {
                step.accept(answering);
            }
        });
    }

    private CompletionStage<Cause> request(BiConsumer<Transfers, Consumer<Cause>> step) {
        CompletableFuture<Cause> result = new CompletableFuture<>();
        signalling.execute(() -> parties.transfers().begin(result, step));
        return result;
    }
}
