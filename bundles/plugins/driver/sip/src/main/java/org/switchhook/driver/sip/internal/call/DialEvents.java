package org.switchhook.driver.sip.internal.call;

import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Fact;

/** What an outgoing call tells of its way. */
public final class DialEvents {
    /** The call moves from one trunk to the next. The detail says why. */
    public static final EventType FAILOVER = EventType.kept("failover");

    /** Nobody has answered. The detail is the last response, or what happened in its place. */
    public static final EventType UNANSWERED = EventType.passing("sip.unanswered");

    static final Fact<String> TRUNK = Fact.text("trunk");
    static final Fact<String> NEXT = Fact.text("next");

    /** Zero if there was no response. */
    static final Fact<Long> STATUS = Fact.count("status");

    private DialEvents() {}
}
