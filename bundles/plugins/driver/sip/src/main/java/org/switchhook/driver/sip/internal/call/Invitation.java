package org.switchhook.driver.sip.internal.call;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.stack.Dialog;
import org.switchhook.driver.sip.internal.stack.Request;
import org.switchhook.driver.sip.internal.transport.Flow;
import org.switchhook.driver.sip.internal.trunk.Route;
import org.switchhook.text.Withheld;

/**
 * Whom an INVITE of ours presents, and what else it says.
 *
 * @param diverted the number that the caller dialled, if we pass the call on; else empty text, as for the others
 */
record Invitation(String caller, String display, String diverted, Map<String, String> headers) {
    private static final String NOBODY = "switchhook";
    /** RFC 3323, section 4.1.1.3. */
    private static final String ANONYMOUS = "\"Anonymous\" <sip:anonymous@anonymous.invalid>";

    private static final int LONGEST_NAME = 128;

    Invitation with(String name, String value) {
        Map<String, String> more = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        more.putAll(headers);
        if (!value.isEmpty()) {
            more.put(name, value);
        }
        return new Invitation(caller, display, diverted, more);
    }

    /** With the headers that a destination asks for, as far as a script could have set them. */
    Invitation withAll(Map<String, String> asked) {
        Invitation all = this;
        for (Map.Entry<String, String> header : asked.entrySet()) {
            if (OwnHeaders.maySet(header.getKey(), header.getValue())
                    && !header.getKey().equalsIgnoreCase("body")) {
                all = all.with(header.getKey(), header.getValue());
            }
        }
        return all;
    }

    /** Our half of a dialog over a route. */
    Dialog.Names namesFor(Route route, Flow flow, String callId, String country) {
        Trunk trunk = route.trunk();
        String account = trunk.isUser() ? "" : trunk.user();
        String user = Stream.of(trunk.fromIsUser() ? account : "", numberAt(trunk, country), account, NOBODY)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElseThrow();
        String from = !isWithheld()
                ? partyAt(trunk, flow, display, user)
                : trunk.fromIsUser() ? partyAt(trunk, flow, "Anonymous", user) : ANONYMOUS;
        return new Dialog.Names(callId, Grammar.randomToken(), from, "<" + route.target() + ">", account);
    }

    Request requestOver(Route route, Dialog dialog, String country) {
        Trunk trunk = route.trunk();
        Request invite = new Request(
                "INVITE",
                route.target(),
                route.routeSet(),
                dialog.local() + ";tag=" + dialog.localTag(),
                dialog.remote(),
                dialog.callId());
        String number = numberAt(trunk, country);
        // RFC 3325, section 5: an identity is asserted only to those who are trusted with it.
        if (trunk.host().isPresent() && !number.isEmpty()) {
            String party = partyAt(trunk, dialog.origin(), Withheld.isPlaceholder(caller) ? "" : display, number);
            trunk.identity().forEach(header -> invite.set(header.header(), header.valueFor(party, isWithheld())));
        }
        if (isWithheld()) {
            invite.set("Privacy", trunk.fromIsUser() ? "id;user" : "id");
        }
        if (trunk.diversion() && !diverted.isEmpty()) {
            invite.set(
                    "Diversion",
                    partyAt(
                                    trunk,
                                    dialog.origin(),
                                    "",
                                    trunk.numbering().callerOut().apply(diverted, country)) + ";reason=unconditional");
        }
        return invite.setAll(headers).set("Contact", dialog.contact()).set("Allow", Capabilities.ALLOWED);
    }

    private boolean isWithheld() {
        return Withheld.isPlaceholder(caller)
                || headers.entrySet().stream()
                        .anyMatch(header ->
                                header.getKey().equalsIgnoreCase("Privacy") && Privacy.isAskedBy(header.getValue()));
    }

    /** A carrier needs a number to bill, so the trunk's own stands in for one that we do not have. */
    private String numberAt(Trunk trunk, String country) {
        return trunk.numbering()
                .callerOut()
                .apply(caller.isEmpty() || Withheld.isPlaceholder(caller) ? trunk.caller() : caller, country);
    }

    private static String partyAt(Trunk trunk, Flow flow, String name, String user) {
        String domain = trunk.domain().isEmpty() ? flow.announced() : trunk.domain();
        return Party.write(cut(name), Uri.write(cut(user), domain, Transport.UDP));
    }

    private static String cut(String text) {
        return text.length() > LONGEST_NAME ? text.substring(0, LONGEST_NAME) : text;
    }
}
