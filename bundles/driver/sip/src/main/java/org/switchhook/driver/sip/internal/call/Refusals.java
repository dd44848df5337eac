package org.switchhook.driver.sip.internal.call;

import org.switchhook.api.call.Cause;
import org.switchhook.driver.sip.internal.sdp.NotAcceptableException;
import org.switchhook.driver.sip.internal.stack.Headers;
import org.switchhook.driver.sip.internal.stack.Incoming;
import org.switchhook.driver.sip.internal.transport.StatelessReply;

/** Tells a caller why an INVITE fails (RFC 3261, section 21). */
final class Refusals {
    private Refusals() {}

    static void send(Incoming invite, String tag, Cause cause) {
        int status = switch (cause) {
            case NORMAL -> 480;
            case CANCELLED -> 487;
            case BUSY -> 486;
            case DECLINED -> 603;
            case NOT_FOUND -> 404;
            case UNAVAILABLE -> 503;
            case INCOMPATIBLE -> 488;
            case TIMEOUT -> 408;
            default -> 500;
        };
        if (cause == Cause.UNAVAILABLE) {
            invite.respond(status, tag, Headers.plain("Retry-After", Integer.toString(StatelessReply.RETRY_SECONDS)));
        } else {
            invite.respond(status, tag);
        }
    }

    static void send(Incoming invite, String tag, NotAcceptableException why) {
        invite.respond(488, tag, Headers.plain("Warning", why.warning()));
    }
}
