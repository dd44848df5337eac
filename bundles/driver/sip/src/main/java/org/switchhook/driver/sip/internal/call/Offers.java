package org.switchhook.driver.sip.internal.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.message.SIPRequest;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Map;
import javax.sip.address.SipURI;
import javax.sip.address.TelURL;
import javax.sip.address.URI;
import org.switchhook.api.call.CallOffer;
import org.switchhook.driver.sip.internal.config.Addresses;

/** Describes an INVITE to the core. */
final class Offers {
    private Offers() {}

    static CallOffer of(SIPRequest invite, InetSocketAddress source) {
        URI target = invite.getRequestURI();
        String display = invite.getFrom().getAddress().getDisplayName();
        return new CallOffer(
                user(target),
                user(invite.getFrom().getAddress().getURI()),
                display == null ? "" : display.replaceAll("\\\\(.)", "$1").strip(),
                Map.of(
                        CallOffer.DRIVER_CALL_ID,
                        invite.getCallId().getCallId(),
                        CallOffer.INTERFACE,
                        "inet",
                        CallOffer.HOST,
                        target instanceof SipURI sip ? sip.getHost() : "",
                        CallOffer.INFO,
                        Addresses.hostAndPort(source)));
    }

    /** The user or number, without the parameters that a telephone number may carry (RFC 3261, section 19.1.6). */
    private static String user(URI uri) {
        String user = "";
        if (uri instanceof SipURI sip && sip.getUser() != null) {
            user = sip.getUser();
        } else if (uri instanceof TelURL tel) {
            user = (tel.isGlobal() ? "+" : "") + tel.getPhoneNumber();
        }
        String bare = user.indexOf(';') < 0 ? user : user.substring(0, user.indexOf(';'));
        try {
            return URLDecoder.decode(bare.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException strayPercent) {
            return bare;
        }
    }
}
