package org.switchhook.driver.rtp.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.net.MediaPort;
import org.switchhook.api.net.Sockets;
import org.switchhook.api.server.Server;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpSessions;
import org.switchhook.rtp.RtpTerms;

/** Calls over plain RTP. It listens for nothing: an operator starts each call. */
@Component
public final class RtpDriver implements Driver {
    private static final int FIRST_PORT = 10_000;
    private static final int LAST_PORT = 29_999;

    private final Sockets sockets;
    private final RtpSessions sessions;
    private volatile @Nullable Exchange exchange;

    @Activate
    public RtpDriver(@Reference Sockets sockets, @Reference Server server) {
        sessions = new RtpSessions(server.clock());
        this.sockets = sockets;
    }

    @Override
    public String name() {
        return "rtp";
    }

    @Override
    public void start(Exchange core) {
        exchange = core;
    }

    @Override
    public boolean dialsNumbers() {
        return false;
    }

    @Override
    public Map<String, Long> counters() {
        Map<String, Long> totals = new LinkedHashMap<>();
        for (RtpCount count : RtpCount.values()) {
            totals.put("rtp." + count.name().toLowerCase(Locale.ROOT), sessions.total(count));
        }
        return totals;
    }

    /** Starts a script on a stream, and returns the call's id and our address, with a blank between them. */
    public String call(String script, String caller, StreamOptions options) throws CallRefusedException, IOException {
        Exchange core = exchange;
        if (core == null) {
            throw new CallRefusedException(Cause.UNAVAILABLE, "the rtp driver has not started");
        }
        options.checkAddresses();
        MediaPort port = open(options.local);
        StringBuilder started = new StringBuilder();
        try {
            core.offer(offer(script, caller, options), events -> {
                started.append(events.callId());
                return leg(events, port, options);
            });
        } catch (CallRefusedException | RuntimeException e) {
            port.close();
            throw e;
        }
        return started + " " + Addresses.text(port.address());
    }

    private Leg leg(LegEvents events, MediaPort port, StreamOptions options) throws CallRefusedException {
        RtpTerms terms;
        try {
            terms = options.terms(events.plugins().all(Codec.class));
        } catch (IllegalArgumentException e) {
            throw new CallRefusedException(Cause.INCOMPATIBLE, String.valueOf(e.getMessage()));
        }
        return new RtpLeg(events, sessions, port, terms);
    }

    private MediaPort open(InetSocketAddress local) throws IOException {
        return local.getPort() == 0
                ? sockets.openMediaPort(local.getAddress(), FIRST_PORT, LAST_PORT)
                : sockets.openMediaPort(local.getAddress(), local.getPort(), local.getPort());
    }

    private static CallOffer offer(String script, String caller, StreamOptions options) {
        return new CallOffer(
                script,
                caller,
                "",
                Map.of(
                        CallOffer.INTERFACE,
                        "inet",
                        CallOffer.DRIVER_CALL_ID,
                        UUID.randomUUID().toString(),
                        CallOffer.INFO,
                        options.remote == null ? "" : Addresses.text(options.remote)));
    }
}
