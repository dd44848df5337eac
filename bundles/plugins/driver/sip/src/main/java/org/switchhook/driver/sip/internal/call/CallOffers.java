package org.switchhook.driver.sip.internal.call;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.call.CallHeaders;
import org.switchhook.api.call.CallOffer;
import org.switchhook.driver.sip.internal.config.Addresses;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Numbering;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Message;
import org.switchhook.driver.sip.internal.message.Party;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.driver.sip.internal.security.Authenticator;
import org.switchhook.text.Strings;
import org.switchhook.text.Withheld;

/** Describes an INVITE to the core. */
final class CallOffers {
    private static final Pattern VERSTAT = Pattern.compile("(?i);verstat=([\\w-]{1,64})");

    private record Identity(String number, String display) {}

    private CallOffers() {}

    static CallOffer offerOf(
            Message invite,
            InetSocketAddress source,
            Authenticator.Caller who,
            SipSettings settings,
            Function<String, Optional<Trunk>> trunkNamed) {
        Trunk trunk = who.trunk();
        Numbering numbering = trunk.numbering();
        String country = numbering.countryOr(settings);
        Identity caller = callerOf(invite, who);
        Map<String, String> attributes = new HashMap<>();
        attributes.put(CallOffer.DRIVER_CALL_ID, invite.callId());
        attributes.put(CallOffer.INTERFACE, "inet");
        attributes.put(
                CallOffer.HOST, invite.target().host().map(Endpoint::host).orElse(""));
        attributes.put(CallOffer.INFO, Addresses.hostAndPort(source));
        if (!trunk.isNone()) {
            attributes.put(CallOffer.PEER, trunk.name());
            attributes.put(CallOffer.IDENTITY, who.identity());
            attributes.put(CallOffer.SCRIPT, trunk.script());
        }
        divertedFrom(invite).ifPresent(number -> {
            attributes.put(CallOffer.TYPE, "forward");
            attributes.put(CallOffer.DIVERTED, numbering.callerIn().apply(number, country));
        });
        if (!trunk.isUser()) {
            verstatOf(invite).ifPresent(result -> attributes.put(CallOffer.VERSTAT, result));
        }
        invite.raw().custom(CallHeaders.MOST).forEach((name, value) -> {
            if (CallHeaders.isValid(name, value)) {
                attributes.put(CallOffer.RECEIVED_HEADER + name, value);
            }
        });
        String dialed = numbering.calledIn().apply(dialedOf(invite, trunk), country);
        trunkNamed
                .apply(dialed)
                .filter(other -> !other.isUser() && !other.name().equals(trunk.name()))
                .ifPresent(other -> attributes.put(CallOffer.NAMESAKE, other.name()));
        return new CallOffer(
                dialed, numbering.callerIn().apply(caller.number(), country), caller.display(), attributes);
    }

    /** A call to a registered trunk is addressed to our contact, and only To has the number. */
    private static String dialedOf(Message invite, Trunk trunk) {
        String user = invite.target().user();
        boolean ours = user.isEmpty() || (trunk.registers() && user.equals(trunk.user()));
        return ours && !invite.to().uri().user().isEmpty() ? invite.to().uri().user() : user;
    }

    /**
     * A network vouches for a caller (RFC 3325), but a telephone is who its password proves. A number that is withheld is
     * left in its header, from where nothing passes it on by accident.
     */
    private static Identity callerOf(Message invite, Authenticator.Caller who) {
        Party from = invite.from();
        if (Privacy.isAskedIn(invite)) {
            return new Identity(Withheld.ANONYMOUS, Withheld.isPlaceholder(from.display()) ? from.display() : "");
        }
        if (who.trunk().isUser()) {
            return new Identity(who.identity(), from.uri().user().equals(who.identity()) ? from.display() : "");
        }
        Party caller = invite.party("P-Asserted-Identity")
                .filter(asserted -> !asserted.uri().user().isEmpty())
                .or(() -> who.trunk().identity().stream()
                        .flatMap(header -> invite.party(header.header()).stream())
                        .filter(named -> !named.uri().user().isEmpty())
                        .findFirst())
                .orElse(from);
        return new Identity(caller.uri().user(), caller.display().isEmpty() ? from.display() : caller.display());
    }

    /** The first number of all is in the last Diversion (RFC 5806, section 4). */
    private static Optional<String> divertedFrom(Message invite) {
        List<String> diversions = invite.raw().items("Diversion");
        return diversions.isEmpty()
                ? firstOfHistory(invite)
                : Party.parse(diversions.get(diversions.size() - 1))
                        .map(party -> party.uri().user());
    }

    /** Only an entry with a cause shows that the call was forwarded, and not just routed (RFC 7044, RFC 4458). */
    private static Optional<String> firstOfHistory(Message invite) {
        List<Uri> history = invite.raw().items("History-Info").stream()
                .flatMap(entry -> Party.parse(entry).stream())
                .map(Party::uri)
                .toList();
        boolean forwarded = history.size() > 1
                && history.stream()
                        .anyMatch(uri -> uri.parameters().containsKey("cause")
                                || uri.headers().containsKey("reason"));
        return forwarded
                ? Optional.of(history.get(0))
                        .map(first -> first.headers().containsKey("privacy") ? Withheld.ANONYMOUS : first.user())
                : Optional.empty();
    }

    /** 3GPP TS 24.229, section 7.2A.20. A caller chooses its own display name, so that is not searched. */
    private static Optional<String> verstatOf(Message invite) {
        for (String header : List.of("P-Asserted-Identity", "From")) {
            for (String line : invite.raw().lines(header)) {
                for (String value : Strings.lower(line).contains(CallOffer.VERSTAT)
                        ? Grammar.split(line, ',')
                        : List.<String>of()) {
                    Matcher found = VERSTAT.matcher(
                            Party.parse(value).map(party -> party.uri().text()).orElse("") + ";verstat="
                                    + Grammar.parameter(value, "verstat"));
                    if (found.find()) {
                        return Optional.of(found.group(1));
                    }
                }
            }
        }
        return Optional.of(invite.header("X-Twilio-VerStat"))
                .filter(result -> !result.isEmpty()
                        && VERSTAT.matcher(";verstat=" + result).matches());
    }
}
