package org.switchhook.driver.sip.internal.trunk;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.transport.Hop;

/** Looks after one trunk that has a host: finds its servers, registers with it and probes it. It belongs to the signalling thread. */
final class TrunkKeeper {
    private static final Duration LOOK_AGAIN = Duration.ofMinutes(1);
    private static final Duration LOOK_AGAIN_IF_UNKNOWN = Duration.ofSeconds(10);
    private static final Duration PROBE_AGAIN_IF_DOWN = Duration.ofSeconds(10);

    private final Links links;
    private final Trunks trunks;
    private final Trunk trunk;
    private final TrunkLedger ledger;
    private final Supplier<Registration> registrations;
    private final Runnable serversFound;
    private Optional<Registration> registration = Optional.empty();
    private Cancellable looking = () -> {};
    private Cancellable probing = () -> {};
    private boolean begun;
    private boolean stopped;

    /** @param serversFound run before anything is sent to servers that may be new */
    TrunkKeeper(Links links, Trunks trunks, Trunk trunk, Supplier<Registration> registrations, Runnable serversFound) {
        this.links = links;
        this.trunks = trunks;
        this.trunk = trunk;
        this.ledger = trunks.ledgerOf(trunk);
        this.registrations = registrations;
        this.serversFound = serversFound;
    }

    Trunk trunk() {
        return trunk;
    }

    void start() {
        if (stopped) {
            return;
        }
        links.locator().locate(trunk.nextHop().orElseThrow(), trunk.transport(), trunk, hops -> {
            if (stopped) {
                return;
            }
            // While the DNS is down, calls are still taken from where the trunk last was.
            if (!hops.isEmpty()) {
                trunks.found(
                        trunk.nextHop().orElseThrow(),
                        trunk.transport(),
                        hops.stream().map(Hop::address).toList());
                serversFound.run();
            }
            if (trunk.nextHop().orElseThrow().literal().isEmpty()) {
                looking = links.signalling().after(hops.isEmpty() ? LOOK_AGAIN_IF_UNKNOWN : LOOK_AGAIN, this::start);
            }
            if (!begun) {
                begun = true;
                begin();
            }
        });
    }

    /** Registers or probes now. */
    void renew() {
        registration.ifPresent(Registration::renew);
        if (begun && !stopped && !trunk.probe().isZero()) {
            probe();
        }
    }

    /** Stops, and leaves the registration in place. */
    void stop() {
        stopped = true;
        looking.cancel();
        probing.cancel();
        registration.ifPresent(Registration::stop);
    }

    void withdraw(Runnable then) {
        stop();
        registration.ifPresentOrElse(made -> made.withdraw(then), then);
    }

    private void begin() {
        if (trunk.registers()) {
            registration = Optional.of(registrations.get());
            registration.get().start();
        } else if (trunk.probe().isZero()) {
            ledger.report(TrunkStatus.State.UP, "it is not probed");
        }
        if (!trunk.probe().isZero()) {
            probe();
        }
    }

    /** Any response shows that somebody is there, even one that refuses OPTIONS. */
    private void probe() {
        probing.cancel();
        String callId = Grammar.randomToken() + Grammar.randomToken();
        long sent = System.nanoTime();
        links.transports().trace().begin(callId, trunk.name());
        links.signalling()
                .after(
                        Signalling.TRANSACTION_LIFETIME,
                        () -> links.transports().trace().end(callId));
        OutOfDialogRequest errand = new OutOfDialogRequest(
                links,
                trunk,
                "OPTIONS",
                (flow, listener) -> OutOfDialogRequest.options(links, trunk, flow, callId, listener),
                (flow, response) -> probed(response, Duration.ofNanos(System.nanoTime() - sent)));
        probing = errand;
        errand.start(Optional.empty());
    }

    private void probed(Message response, Duration took) {
        boolean down = Links.isServerFailure(response);
        if (!trunk.registers()) {
            ledger.report(
                    down ? TrunkStatus.State.DOWN : TrunkStatus.State.UP,
                    down ? response.outcome() : "it answers in " + took.toMillis() + " ms");
        } else if (down && ledger.now() == TrunkStatus.State.UP) {
            registration.ifPresent(Registration::renew);
        }
        probing = links.signalling()
                .after(
                        down ? Collections.min(List.of(trunk.probe(), PROBE_AGAIN_IF_DOWN)) : trunk.probe(),
                        this::probe);
    }
}
