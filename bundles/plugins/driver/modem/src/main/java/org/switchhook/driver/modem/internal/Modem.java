package org.switchhook.driver.modem.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceHealth;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.loop.Worker;
import org.switchhook.api.server.Home;
import org.switchhook.serial.SerialLine;

/** One voice modem and its line, with the thread that talks to it. It is a device with one channel and no codecs. */
final class Modem implements Device {
    private static final Logger LOG = LoggerFactory.getLogger(Modem.class);
    private static final Duration WHILE_IDLE = Duration.ofSeconds(1);
    private static final Duration WHILE_RINGING = Duration.ofMillis(50);

    /** A modem that was switched off and on has forgotten its set-up, and does not say so. */
    private static final Duration BETWEEN_CHECKS = Duration.ofMinutes(1);

    private static final long MILLIS_TO_HANG_UP = 2500;

    private record Outgoing(ModemLeg leg, String dialString) {}

    private final String name;
    private final ModemSettings settings;
    private final AtChannel at;
    private final VoiceSetup setup;
    private final Exchange exchange;
    private final Consumer<Modem> whenClosed;
    private final Worker worker;
    private final AtomicBoolean busy = new AtomicBoolean();
    private volatile @Nullable Outgoing outgoing;
    private volatile @Nullable ModemLeg current;
    private volatile Optional<String> fault = Optional.empty();
    private volatile boolean closed;

    private Modem(
            String name,
            ModemSettings settings,
            AtChannel at,
            Exchange exchange,
            Consumer<Modem> whenClosed,
            Lanes lanes)
            throws IOException {
        this.name = name;
        this.settings = settings;
        this.at = at;
        this.setup = VoiceSetup.identify(at, settings);
        this.exchange = exchange;
        this.whenClosed = whenClosed;
        this.worker = lanes.start("modem-" + name, this::run);
    }

    static Modem open(
            String name, Home home, Lanes lanes, ModemSettings settings, Exchange exchange, Consumer<Modem> whenClosed)
            throws IOException {
        SerialLine line = SerialLine.open(home, lanes, settings.port());
        try {
            ModemInput input = new ModemInput();
            line.start(input);
            return new Modem(
                    name,
                    settings,
                    new AtChannel(settings.port().path().toString(), line, input),
                    exchange,
                    whenClosed,
                    lanes);
        } catch (IOException | RuntimeException e) {
            line.close();
            throw e;
        }
    }

    ModemSettings settings() {
        return settings;
    }

    /** Begins an outgoing call, unless the line is in use. */
    synchronized Optional<Leg> place(String dialString, LegEvents events) {
        if (closed || fault.isPresent() || !busy.compareAndSet(false, true)) {
            return Optional.empty();
        }
        ModemLeg leg = legFor(events);
        outgoing = new Outgoing(leg, dialString);
        at.input().wake();
        return Optional.of(leg);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<String> codecs() {
        return Set.of();
    }

    @Override
    public Optional<DeviceSession> start(String codec, SessionSettings wanted, SessionListener listener) {
        return Optional.empty();
    }

    @Override
    public DeviceHealth health() {
        return new DeviceHealth(setup.describe(), 1, busy.get() ? 1 : 0, at.errors(), fault);
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        whenClosed.accept(this);
        hangUpCurrent(Cause.UNAVAILABLE);
        at.input().wake();
        join();
        at.input().lost("the device is closed");
        join();
        at.line().close();
    }

    private void run() {
        try {
            while (!closed) {
                serveNextCall();
            }
        } catch (IOException | RuntimeException e) {
            // Nothing can be awaited of it now, but the line must not stay off hook if it does still listen.
            at.leaveAnyStream(true);
            at.line().write("ATH\r".getBytes(US_ASCII));
            synchronized (this) {
                fault = Optional.of(e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString());
            }
        } finally {
            hangUpCurrent(Cause.FAILURE);
        }
    }

    private void serveNextCall() throws IOException {
        Ringing ringing = new Ringing(settings);
        at.reportTo(ringing::take);
        long checked = System.nanoTime();
        while (!closed) {
            Outgoing call = outgoing;
            if (call != null) {
                outgoing = null;
                new Conversation(at, setup, settings, call.leg())
                        .run((signaller, abandoned) -> call.dialString().isEmpty()
                                ? signaller.seize()
                                : signaller.dial(call.dialString(), abandoned));
            } else if (ringing.rings() > 0 && busy.compareAndSet(false, true)) {
                serveIncoming(ringing);
            } else {
                at.poll(WHILE_IDLE);
                if (System.nanoTime() - checked > BETWEEN_CHECKS.toNanos()) {
                    setup.check();
                    checked = System.nanoTime();
                }
                continue;
            }
            current = null;
            busy.set(false);
            return;
        }
    }

    /** An analog line cannot refuse a call, so one that is not wanted rings until the caller gives up. */
    private void serveIncoming(Ringing ringing) throws IOException {
        int ringsOffered = 0;
        int ringsReported = 0;
        while (!closed && !ringing.hasStopped()) {
            ModemLeg leg = current;
            if (leg == null && settings.answers() && ringing.isIdentified() && ringing.rings() > ringsOffered) {
                offer(ringing.offer(name), ringsOffered == 0);
                ringsOffered = ringing.rings();
                continue;
            }
            if (leg != null && !leg.isReleased()) {
                for (; ringsReported < ringing.rings(); ringsReported++) {
                    leg.events().rang();
                }
                if (leg.isAnswerWanted()) {
                    new Conversation(at, setup, settings, leg).run((signaller, abandoned) -> signaller.pickUp());
                    return;
                }
            }
            at.poll(WHILE_RINGING);
        }
        hangUpCurrent(Cause.CANCELLED);
    }

    private void offer(CallOffer offer, boolean first) {
        try {
            exchange.offer(offer, this::legFor);
        } catch (CallRefusedException e) {
            if (first) {
                LOG.warn("A call on the modem {} is not answered: {}", name, e.getMessage());
            }
        }
    }

    private ModemLeg legFor(LegEvents events) {
        ModemLeg leg = new ModemLeg(events, at.input()::wake, () -> Map.of("modem", name, "line", setup.describe()));
        current = leg;
        return leg;
    }

    private void hangUpCurrent(Cause cause) {
        ModemLeg leg = current;
        if (leg != null && !leg.isReleased()) {
            leg.events().hungUp(cause);
        }
    }

    private void join() {
        try {
            var unused = worker.awaitEnd(Duration.ofMillis(MILLIS_TO_HANG_UP));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
