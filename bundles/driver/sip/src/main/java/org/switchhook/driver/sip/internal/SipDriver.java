package org.switchhook.driver.sip.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.net.Sockets;
import org.switchhook.driver.sip.internal.call.CallContext;
import org.switchhook.driver.sip.internal.call.UserAgent;
import org.switchhook.driver.sip.internal.call.WarmUp;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.SettingsReader;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.transport.Listeners;
import org.switchhook.rtp.RtpSessions;

/** Takes calls over SIP. */
@Component(configurationPid = SettingsReader.PID)
public final class SipDriver implements Driver {
    private static final Logger LOG = LoggerFactory.getLogger(SipDriver.class);

    private final Sockets sockets;
    private final Map<String, String> environment;
    private final ScheduledThreadPoolExecutor executor;
    private final Counters counters = new Counters();
    private final Listeners listeners;
    private volatile SipSettings settings = SipSettings.DEFAULTS;
    private volatile @Nullable CallContext context;
    private @Nullable UserAgent agent;
    private boolean retired;

    @Activate
    public SipDriver(@Reference Sockets sockets, Map<String, Object> configuration) {
        this(sockets, configuration, System.getenv(), new ScheduledThreadPoolExecutor(1));
    }

    SipDriver(
            Sockets sockets,
            Map<String, Object> configuration,
            Map<String, String> environment,
            ScheduledThreadPoolExecutor executor) {
        this.sockets = sockets;
        this.environment = environment;
        this.executor = executor;
        listeners = new Listeners(sockets, counters);
        settings = SettingsReader.read(configuration, environment, settings, LOG::error);
    }

    @Override
    public String name() {
        return "sip";
    }

    @Override
    public synchronized void start(Exchange exchange) throws IOException {
        WarmUp.run();
        CallContext started =
                new CallContext(() -> settings, new Signalling(executor), sockets, new RtpSessions(), counters);
        context = started;
        try {
            agent = new UserAgent(started, exchange, listeners::send);
            listeners.moveTo(settings.endpoints(), agent.gate());
        } catch (IOException | RuntimeException e) {
            deactivate();
            throw e;
        }
    }

    @Modified
    synchronized void modified(Map<String, Object> configuration) {
        if (retired) {
            // Its successor reports what is wrong, and takes the addresses.
            settings = SettingsReader.read(configuration, environment, settings, LOG::debug);
            return;
        }
        settings = SettingsReader.read(configuration, environment, settings, LOG::error);
        if (agent != null && !Set.copyOf(settings.endpoints()).equals(Set.copyOf(listeners.addresses()))) {
            try {
                listeners.moveTo(settings.endpoints(), agent.gate());
                LOG.info(
                        "SIP now listens on {}",
                        listeners.addresses().stream()
                                .map(Addresses::hostAndPort)
                                .toList());
            } catch (IOException e) {
                LOG.error("{}.cfg: address, port: {} The previous values stay.", SettingsReader.PID, e.getMessage());
            }
        }
    }

    @Override
    public List<String> addresses() {
        return listeners.addresses().stream()
                .map(address -> "sip:%s@" + Addresses.hostAndPort(dialable(address)))
                .toList();
    }

    @Override
    public Map<String, Long> counters() {
        CallContext running = context;
        return running == null ? Map.of() : running.totals();
    }

    @Override
    public synchronized CompletionStage<?> retire() {
        retired = true;
        return listeners.retire();
    }

    @Deactivate
    public void deactivate() {
        UserAgent running;
        synchronized (this) {
            var unused = retire();
            running = agent;
            agent = null;
        }
        CallContext started = context;
        if (started != null) {
            if (running != null) {
                started.signalling().execute(running::terminateAll);
            }
            started.signalling().stop();
        }
        listeners.close();
    }

    /** Nobody can call the address that stands for all addresses. */
    private static InetSocketAddress dialable(InetSocketAddress address) {
        return address.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getPort())
                : address;
    }
}
