package org.switchhook.core.call;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.routing.Dialing;
import org.switchhook.api.simulation.SimulatedLine;
import org.switchhook.api.text.Texts;
import org.switchhook.core.Lineup;

/** The driver that places a call, and what it dials. */
record OutgoingRoute(Driver driver, Dialing dialing) {
    private static final int MAX_LENGTH = 255;
    private static final Pattern SCHEME = Pattern.compile("^(?!tel:|pstn:|trunk:)[a-z]+(?=[:/])");

    /** @param parentDriver the driver of the call that asks, or empty text */
    static OutgoingRoute of(CallRequest request, String parentDriver, Lineup lineup) throws CallRefusedException {
        String destination = request.destination();
        if (destination.isBlank() || destination.length() > MAX_LENGTH || !Texts.isPrintable(destination)) {
            throw new CallRefusedException(Cause.NOT_FOUND, "'" + Texts.printable(destination) + "' cannot be dialled");
        }
        // A bare number goes to the first: the parent's driver, and the simulated line only for want of another.
        List<Driver> drivers = lineup.plugins().all(Driver.class).stream()
                .sorted(Comparator.comparing((Driver driver) -> !driver.name().equals(parentDriver))
                        .thenComparing(driver -> !driver.dialsNumbers())
                        .thenComparing(SimulatedLine.class::isInstance))
                .toList();
        List<String> names = drivers.stream().map(Driver::name).toList();
        // A rehearsal must never ring a real telephone, so the simulated line stands in for whatever driver is named.
        boolean rehearsal = names.contains(parentDriver) && drivers.get(0) instanceof SimulatedLine;
        Dialing dialing = rehearsal
                ? rehearsed(request, names, lineup)
                : lineup.routing().outgoing(destination, request.script(), names);
        int chosen = rehearsal ? 0 : names.indexOf(dialing.driver());
        if (chosen < 0) {
            throw new CallRefusedException(Cause.NOT_FOUND, "there is no driver " + dialing.driver());
        }
        return new OutgoingRoute(drivers.get(chosen), dialing);
    }

    /** A prefix that is neither an installed driver nor a trunk group is taken for a driver that is absent here. */
    private static Dialing rehearsed(CallRequest request, List<String> drivers, Lineup lineup)
            throws CallRefusedException {
        try {
            return lineup.routing().outgoing(request.destination(), request.script(), drivers);
        } catch (CallRefusedException e) {
            Matcher scheme = SCHEME.matcher(request.destination().toLowerCase(Locale.ROOT));
            if (e.reason() != Cause.NOT_FOUND || !scheme.find()) {
                throw e;
            }
            List<String> supposed =
                    Stream.concat(drivers.stream(), Stream.of(scheme.group())).toList();
            return lineup.routing().outgoing(request.destination(), request.script(), supposed);
        }
    }

    /** The call as its driver and its script see it. */
    CallOffer offer(CallRequest request, Optional<CallDetails> parent) {
        Map<String, String> attributes = new HashMap<>(request.attributes());
        attributes.put(CallOffer.TYPE, CallOffer.OUTGOING);
        attributes.put(CallOffer.DESTINATION, dialing.number());
        attributes.put(CallOffer.PROXIES, String.join(" ", dialing.proxies()));
        attributes.put(
                CallOffer.SPANS, dialing.spans().stream().map(String::valueOf).collect(Collectors.joining(" ")));
        parent.ifPresent(call -> attributes.put(CallOffer.PARENT, call.id()));
        return new CallOffer(dialing.number().replaceFirst("@.*", ""), request.caller(), request.display(), attributes);
    }
}
