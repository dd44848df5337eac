package org.switchhook.api.routing;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.text.Texts;

/**
 * Where an outgoing call goes.
 *
 * @param number what the driver dials, such as {@code 100} or {@code ann@host}; empty text only seizes a line
 * @param timeslots those to try in order, the first idle one being taken; any will do if there are none
 * @param spans likewise, for a driver whose lines come in spans
 * @param proxies the hosts to try in order, for a number that names none
 * @param voice the voice library, or empty text for the server's
 */
public record Dialing(
        String driver,
        String number,
        List<Integer> timeslots,
        List<Integer> spans,
        List<String> proxies,
        String voice) {
    private static final Pattern PREFIXED = Pattern.compile("(?s)([A-Za-z][\\w-]*)[:/](.*)");
    private static final Set<String> TRUNK_SCHEMES = Set.of("pstn", "trunk", "tel");

    /** URIs that SIP carries as they are. */
    private static final Set<String> SIP_SCHEMES = Set.of("sips", "urn");

    public Dialing {
        timeslots = List.copyOf(timeslots);
        spans = List.copyOf(spans);
        proxies = List.copyOf(proxies);
    }

    /**
     * Reads {@code driver:number} or {@code driver/number}. A bare number, or one after {@code pstn:}, {@code trunk:}
     * or {@code tel:}, goes to the first of the drivers.
     *
     * @throws CallRefusedException if it names none of the drivers
     */
    public static Dialing parse(String destination, List<String> drivers) throws CallRefusedException {
        Matcher parts = PREFIXED.matcher(destination);
        boolean prefixed = parts.matches();
        String scheme = prefixed ? parts.group(1).toLowerCase(Locale.ROOT) : "tel";
        boolean overSip = SIP_SCHEMES.contains(scheme) && !drivers.contains(scheme);
        String driver =
                overSip ? "sip" : TRUNK_SCHEMES.contains(scheme) && !drivers.isEmpty() ? drivers.get(0) : scheme;
        if (!drivers.contains(driver)) {
            throw new CallRefusedException(Cause.NOT_FOUND, "no driver can call " + Texts.printable(destination));
        }
        return new Dialing(
                driver, prefixed && !overSip ? parts.group(2) : destination, List.of(), List.of(), List.of(), "");
    }
}
