package org.switchhook.driver.sip.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.net.Sockets;
import org.switchhook.api.server.Server;
import org.switchhook.driver.sip.internal.call.CallContext;
import org.switchhook.driver.sip.internal.call.LiveCalls;
import org.switchhook.driver.sip.internal.call.UserAgent;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.phone.Lamps;
import org.switchhook.driver.sip.internal.sdp.WatchedCodecs;
import org.switchhook.driver.sip.internal.security.Authenticator;
import org.switchhook.driver.sip.internal.security.Guard;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.stack.Transactions;
import org.switchhook.driver.sip.internal.transport.Certificates;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.transport.Locator;
import org.switchhook.driver.sip.internal.transport.MessageFilter;
import org.switchhook.driver.sip.internal.transport.Trace;
import org.switchhook.driver.sip.internal.transport.Transports;
import org.switchhook.driver.sip.internal.trunk.DialPlan;
import org.switchhook.driver.sip.internal.trunk.Registrar;
import org.switchhook.driver.sip.internal.trunk.TrunkManager;
import org.switchhook.driver.sip.internal.trunk.Trunks;
import org.switchhook.rtp.RtpSessions;
import org.switchhook.text.Recurring;

/** The parts of one running version of the driver, put together. */
final class SipStack {
    private static final Logger LOG = LoggerFactory.getLogger(SipStack.class);
    private static final Duration FILE_CHECK = Duration.ofMillis(500);
    private static final long WITHDRAWAL_MILLIS = 1000;

    final Signalling signalling;
    final Transports transports;
    final Trunks trunks;
    final Registrar registrar;
    final TrunkManager manager;
    final CallContext context;

    private final Endpoints endpoints;
    private final Locator locator;
    private final LastingTable bindings;
    private Cancellable sweeping = () -> {};
    private Cancellable watching = () -> {};
    private @Nullable CompletableFuture<?> trunksLeft;

    SipStack(Supplier<SipSettings> settings, Sockets sockets, Server server, Lanes lanes, Exchange exchange) {
        SharedState lasting = SharedState.of(server);
        signalling = new Signalling(
                lanes,
                lasting.snapshot("starts", Integer.class).update("", starts -> starts.orElse(0) + 1),
                exchange::threw);
        Counters counters = new Counters();
        Certificates certificates = new Certificates(server.home().etc(), settings);
        transports = new Transports(sockets, settings, counters, new Trace(lasting), certificates);
        trunks = new Trunks(lasting);
        locator = new Locator(settings, signalling, lanes, trunks::found);
        Links links = new Links(signalling, new Transactions(signalling, server.memory()), transports, locator);
        bindings = Registrar.tableIn(lasting);
        registrar = new Registrar(trunks, bindings);
        endpoints = new Endpoints(settings, transports, trunks, certificates);
        manager = new TrunkManager(links, trunks, lasting, exchange::declarations, endpoints::update);
        context = new CallContext(
                settings,
                links,
                sockets,
                new RtpSessions(server.clock()),
                new WatchedCodecs(lanes),
                counters,
                trunks,
                new DialPlan(settings, trunks, registrar, counters),
                new LiveCalls(),
                new Lamps(links, trunks, registrar, lasting),
                new Recurring(lanes::nanoTime, LOG::warn));
        Guard guard = new Guard(settings, trunks, counters, lasting);
        UserAgent agent =
                new UserAgent(context, exchange, new Authenticator(settings, trunks, guard, lasting), registrar);
        transports.deliverTo(new MessageFilter(transports, guard, signalling, agent::receive));
    }

    synchronized void start() throws IOException {
        manager.requireRestrictions();
        manager.reload();
        bindings.restore();
        Supplier<Cancellable> lamps = context.lamps().restore();
        endpoints.open();
        manager.start();
        sweeping = lamps.get();
        watching = signalling.every(FILE_CHECK, FILE_CHECK, () -> {
            manager.reload();
            endpoints.update();
        });
    }

    /** The registrars must learn of a new address. */
    void settingsChanged(boolean announcedOtherwise) {
        if (endpoints.update() || announcedOtherwise) {
            signalling.execute(manager::renewAll);
        }
    }

    synchronized CompletionStage<?> retire() {
        watching.cancel();
        sweeping.cancel();
        if (trunksLeft == null) {
            trunksLeft = manager.stop();
        }
        CompletionStage<?> drained = transports.retire();
        return trunksLeft.thenCombine(drained, (left, empty) -> true);
    }

    void stop() {
        var unused = retire();
        signalling.execute(context.calls()::terminateAll);
        try {
            requireNonNull(trunksLeft).get(WITHDRAWAL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            // A registration that cannot be withdrawn runs out by itself.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        signalling.stop();
        bindings.close();
        context.lamps().close();
        context.links().transactions().close();
        locator.close();
        transports.close();
    }
}
