package org.switchhook.driver.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.module.Directory;
import org.switchhook.api.monitoring.Health;
import org.switchhook.api.monitoring.HealthCheck;
import org.switchhook.api.net.Sockets;
import org.switchhook.api.server.Server;
import org.switchhook.config.LiveSettings;
import org.switchhook.driver.sip.internal.call.SipLeg;
import org.switchhook.driver.sip.internal.call.WarmUp;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.SipKeys;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.trunk.Inspection;

/** Takes and places calls over SIP. */
@Component(configurationPid = SipKeys.PID)
public final class SipDriver implements Driver, Directory, HealthCheck {
    private static final Logger LOG = LoggerFactory.getLogger(SipDriver.class);

    private static final Duration TIME_TO_ANSWER = Duration.ofMillis(800);

    private final Sockets sockets;
    private final Server server;
    private final Lanes lanes;
    private final LiveSettings file;
    private volatile SipSettings settings;
    private volatile @Nullable SipStack stack;
    private boolean retired;

    @Activate
    public SipDriver(@Reference Sockets sockets, @Reference Server server, Map<String, Object> configuration) {
        this(sockets, server, configuration, System.getenv(), server.lanes());
    }

    SipDriver(
            Sockets sockets,
            Server server,
            Map<String, Object> configuration,
            Map<String, String> environment,
            Lanes lanes) {
        this.sockets = sockets;
        this.server = server;
        this.lanes = lanes;
        file = new LiveSettings(SipKeys.FILE, configuration, environment, LOG::error);
        settings = SipSettings.of(file.current());
    }

    @Override
    public String name() {
        return "sip";
    }

    @Override
    public synchronized void start(Exchange exchange) throws IOException {
        file.requireSafe();
        WarmUp.run();
        SipStack started = new SipStack(() -> settings, sockets, server, lanes, exchange);
        stack = started;
        try {
            started.start();
        } catch (IOException | RuntimeException e) {
            deactivate();
            throw e;
        }
    }

    @Modified
    synchronized void modified(Map<String, Object> configuration) {
        if (!file.update(configuration)) {
            return;
        }
        SipSettings before = settings;
        settings = SipSettings.of(file.current());
        // The successor of a retired version takes the addresses.
        running()
                .filter(now -> !retired)
                .ifPresent(now -> now.settingsChanged(!before.advertised().equals(settings.advertised())));
    }

    @Override
    public List<String> addresses() {
        return running().stream()
                .flatMap(now -> now.transports.addresses().stream())
                .map(address -> "sip:%s@" + Addresses.hostAndPort(dialable(address)))
                .toList();
    }

    @Override
    public Health health() {
        return running()
                        .filter(now -> !now.signalling.answersWithin(TIME_TO_ANSWER))
                        .isPresent()
                ? Health.down(name(), "SIP signalling is stuck, or far behind")
                : Health.up(name());
    }

    @Override
    public Map<String, Long> counters() {
        return running().map(now -> now.context.totals()).orElse(Map.of());
    }

    @Override
    public Leg place(CallOffer call, LegEvents events) throws CallRefusedException {
        SipStack now = running()
                .orElseThrow(() -> new CallRefusedException(Cause.UNAVAILABLE, "the SIP driver is not running"));
        return SipLeg.place(now.context, call, events);
    }

    @Override
    public List<TrunkStatus> trunks() {
        return running().stream()
                .flatMap(now -> now.trunks.all().stream().map(now.registrar::statusOf))
                .toList();
    }

    @Override
    public void reregister() {
        running().ifPresent(now -> now.signalling.execute(now.manager::renewAll));
    }

    @Override
    public boolean register(String registry, String identity, String secret, Duration expiry) {
        return running()
                .filter(now -> now.manager.add(registry, identity, secret, expiry))
                .isPresent();
    }

    @Override
    public boolean deregister(String registry) {
        return running().filter(now -> now.manager.remove(registry)).isPresent();
    }

    @Override
    public boolean holds(String fact, String subject) {
        TrunkStatus status = running()
                .flatMap(now -> now.trunks
                        .account(subject)
                        .or(() -> now.trunks.named(subject))
                        .map(now.registrar::statusOf))
                .orElse(null);
        boolean up = status != null && status.state() == TrunkStatus.State.UP;
        return status != null
                && switch (fact) {
                    case "extension" -> status.type().equals("user");
                    case "registered" -> up && !status.type().equals("peer");
                    case "reachable" -> up;
                    case "available" ->
                        up
                                && (status.limit() > 0
                                        ? status.calls() < status.limit()
                                        : status.calls() == 0 || !status.type().equals("user"));
                    default -> false;
                };
    }

    @Override
    public void messagesWaiting(String mailbox, int unheard, int heard) {
        running()
                .ifPresent(now ->
                        now.signalling.execute(() -> now.context.lamps().messagesWaiting(mailbox, unheard, heard)));
    }

    /** For the console. */
    public Inspection inspection() {
        SipStack now = running().orElseThrow(() -> new IllegalStateException("the SIP driver is not running"));
        return new Inspection(() -> settings, now.context.links(), now.trunks, now.registrar, now.manager);
    }

    @Override
    public boolean authenticates(String user, String password) {
        return running()
                .flatMap(now -> now.trunks.account(user))
                .filter(trunk -> trunk.isUser()
                        && MessageDigest.isEqual(
                                password.getBytes(UTF_8), trunk.password().getBytes(UTF_8)))
                .isPresent();
    }

    @Override
    public synchronized CompletionStage<?> retire() {
        retired = true;
        SipStack now = stack;
        return now == null ? CompletableFuture.completedFuture(true) : now.retire();
    }

    @Deactivate
    public void deactivate() {
        SipStack stopping;
        synchronized (this) {
            retired = true;
            stopping = stack;
            stack = null;
        }
        if (stopping != null) {
            stopping.stop();
        }
    }

    private Optional<SipStack> running() {
        return Optional.ofNullable(stack);
    }

    /** Nobody can call the address that stands for all addresses. */
    private static InetSocketAddress dialable(InetSocketAddress address) {
        return address.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getPort())
                : address;
    }
}
