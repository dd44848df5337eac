package org.switchhook.driver.sip.internal.trunk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.message.Grammar;
import org.switchhook.driver.sip.internal.message.Uri;
import org.switchhook.text.Strings;

/**
 * A destination in its parts. The number is what is checked and rewritten; the rest goes on as it was given.
 *
 * @param scheme {@code sip}, {@code sips}, {@code tel}, {@code urn}, or empty text for a bare number or name
 * @param subscriber the parameters of the number, each after its semicolon (RFC 3966, section 3)
 * @param host empty if it names none
 * @param query the headers, with their question mark
 */
record Target(String scheme, String number, String subscriber, String host, List<String> parameters, String query) {
    private static final Pattern PARTS =
            Pattern.compile("(?is)(?:(?<scheme>sips?|tel)[:/])?(?<user>[^;@?:]*+)(?<subscriber>;[^@?]*+)?"
                    + "(?:(?::[^@?]*+)?@(?<host>[^;?]++)(?<parameters>;[^?]*+)?)?(?<query>\\?.*+)?");
    private static final Pattern URN = Pattern.compile("(?i)urn:[\\w:.-]{1,128}");
    private static final Pattern TELEPHONE_NUMBER = Pattern.compile("\\+?[0-9*#() .-]++");
    private static final Pattern USER = Pattern.compile("[\\p{L}\\p{N}_+*#.!~'()&=$,-]{1,128}");
    private static final Pattern UNESCAPED = Pattern.compile("[!-~&&[^<>\"\\\\]]{0,1024}");

    /** They would send the request elsewhere than was checked, or have no place in a Request-URI (RFC 3261, section 19.1.1). */
    private static final Set<String> DROPPED = Set.of("maddr", "ttl", "method");

    static Target parse(String text) throws CallRefusedException {
        if (URN.matcher(text).matches()) {
            return new Target("urn", text, "", "", List.of(), "");
        }
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches()) {
            throw invalid(text);
        }
        UnaryOperator<String> part = name -> Objects.toString(parts.group(name), "");
        String written = Grammar.unescaped(part.apply("user"));
        String number = withoutMarks(written);
        boolean hostAlone = written.isEmpty() && parts.group("host") != null && parts.group("scheme") != null;
        if ((!hostAlone && !USER.matcher(number).matches())
                || !UNESCAPED
                        .matcher(part.apply("subscriber") + part.apply("parameters") + part.apply("query"))
                        .matches()) {
            throw invalid(text);
        }
        return new Target(
                Strings.lower(part.apply("scheme")),
                number,
                part.apply("subscriber"),
                part.apply("host"),
                Grammar.split(part.apply("parameters"), ';'),
                part.apply("query"));
    }

    /** What a peer has named, without its headers. */
    static Target of(Uri uri) throws CallRefusedException {
        if (!uri.isSip() && !uri.scheme().equals("tel") && !uri.scheme().equals("urn")) {
            throw invalid(uri.text());
        }
        Target named =
                parse(uri.isSip() && !uri.text().contains("@") ? uri.text().replaceFirst(":", ":@") : uri.text());
        // The text of a tel: URI still has them, and so may a SIP URI's user.
        return new Target(named.scheme, named.number, named.subscriber, named.host, named.parameters, "");
    }

    static CallRefusedException invalid(String text) {
        return new CallRefusedException(Cause.NOT_FOUND, "'" + Texts.printable(text) + "' cannot be dialled over SIP");
    }

    Target withNumber(String other) {
        return new Target(scheme, other, subscriber, host, parameters, query);
    }

    /** The same number at a trunk's name or a host, which may have parameters. */
    Target at(String place) {
        List<String> parts = Grammar.split(place, ';');
        return parts.isEmpty()
                ? this
                : new Target(scheme, number, subscriber, parts.get(0), parts.subList(1, parts.size()), query);
    }

    /** Its host and transport. */
    Uri place() throws CallRefusedException {
        return Uri.parse((isSecure() ? "sips:" : "sip:") + host + ";" + String.join(";", parameters))
                .orElseThrow(() -> invalid(host));
    }

    /** Those by which a carrier may route in place of the number itself (RFC 4694; RFC 3966, section 5.1.5). */
    List<String> impliedNumbers() {
        if (subscriber.isEmpty()) {
            return List.of();
        }
        return Grammar.split(Grammar.unescaped(subscriber), ';').stream()
                .map(parameter -> switch (nameOf(parameter)) {
                    case "rn" -> Strings.from(parameter, "rn=".length());
                    case "phone-context" ->
                        parameter.contains("=+") && !number.startsWith("+")
                                ? parameter.substring(parameter.indexOf('+')) + number
                                : "";
                    default -> "";
                })
                .filter(implied -> !implied.isEmpty())
                .map(Target::withoutMarks)
                .toList();
    }

    /** What is checked is what is dialled: the marks that only help the eye (RFC 3966, section 5.1.1) go first. */
    private static String withoutMarks(String written) {
        return TELEPHONE_NUMBER.matcher(written).matches() ? written.replaceAll("[() .-]", "") : written;
    }

    boolean isSecure() {
        return scheme.equals("sips");
    }

    /** The Request-URI at a host. A telephone number becomes a SIP URI as RFC 3261, section 19.1.6 says. */
    String uriAt(String domain, Transport transport) {
        if (scheme.equals("urn")) {
            return number;
        }
        String asked = "transport=" + transport;
        List<String> kept = new ArrayList<>(parameters);
        kept.removeIf(parameter -> DROPPED.contains(nameOf(parameter))
                || (nameOf(parameter).equals("transport") && !parameter.equalsIgnoreCase(asked)));
        boolean telephone = scheme.equals("tel")
                ? number.startsWith("+") || !subscriber.isEmpty()
                : host.isEmpty() && !subscriber.isEmpty();
        if (telephone) {
            kept.add("user=phone");
        }
        boolean implied = isSecure() || kept.stream().anyMatch(asked::equalsIgnoreCase);
        return (isSecure() ? "sips:" : "sip:")
                + (number.isEmpty() ? "" : Grammar.escaped(number) + subscriber + "@")
                + domain
                + (implied ? "" : transport.uriParameter())
                + kept.stream().map(parameter -> ";" + parameter).collect(Collectors.joining());
    }

    /** The headers that it asks a request to have (RFC 3261, section 19.1.5). */
    Map<String, String> headers() {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String pair : Grammar.split(Strings.from(query, 1), '&')) {
            String[] parts = pair.split("=", 2);
            headers.put(Grammar.unescaped(parts[0]), parts.length < 2 ? "" : Grammar.unescaped(parts[1]));
        }
        return headers;
    }

    private static String nameOf(String parameter) {
        return Strings.lower(Grammar.unescaped(parameter.split("=", 2)[0]));
    }
}
