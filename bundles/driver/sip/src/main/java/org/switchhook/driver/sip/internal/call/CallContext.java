package org.switchhook.driver.sip.internal.call;

import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.switchhook.api.net.Sockets;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpSessions;

/** What all calls of one version of the driver share. */
public record CallContext(
        Supplier<SipSettings> settings, Signalling signalling, Sockets sockets, RtpSessions rtp, Counters counters) {
    /** The totals of SIP and RTP, by the names that the operator sees. */
    public Map<String, Long> totals() {
        Map<String, Long> totals = counters.snapshot();
        for (RtpCount count : RtpCount.values()) {
            totals.put(nameOf(count), rtp.total(count));
        }
        return totals;
    }

    static String nameOf(RtpCount count) {
        return "rtp." + count.name().toLowerCase(Locale.ROOT);
    }
}
