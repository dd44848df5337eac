package org.switchhook.driver.sip.internal.call;

import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.switchhook.api.net.Sockets;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.phone.Lamps;
import org.switchhook.driver.sip.internal.sdp.CodecQuestions;
import org.switchhook.driver.sip.internal.stack.Links;
import org.switchhook.driver.sip.internal.stack.Signalling;
import org.switchhook.driver.sip.internal.transport.Counters;
import org.switchhook.driver.sip.internal.trunk.DialPlan;
import org.switchhook.driver.sip.internal.trunk.Trunks;
import org.switchhook.rtp.RtpCount;
import org.switchhook.rtp.RtpSessions;
import org.switchhook.text.Recurring;

/** What all calls of one version of the driver share. */
public record CallContext(
        Supplier<SipSettings> settings,
        Links links,
        Sockets sockets,
        RtpSessions rtp,
        CodecQuestions codecs,
        Counters counters,
        Trunks trunks,
        DialPlan dialPlan,
        LiveCalls calls,
        Lamps lamps,
        Recurring shortage) {
    public Signalling signalling() {
        return links.signalling();
    }

    /** The totals of SIP and RTP, by the names that the operator sees. */
    public Map<String, Long> totals() {
        Map<String, Long> totals = counters.snapshot();
        for (RtpCount count : RtpCount.values()) {
            totals.put("rtp." + count.name().toLowerCase(Locale.ROOT), rtp.total(count));
        }
        return totals;
    }
}
