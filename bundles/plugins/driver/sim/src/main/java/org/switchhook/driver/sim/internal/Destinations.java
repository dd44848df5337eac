package org.switchhook.driver.sim.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.switchhook.api.call.Cause;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.simulation.Destination;

/** Who is reached at each number. */
final class Destinations {
    private final Map<String, List<Destination>> known = new ConcurrentHashMap<>();

    /** Each telephone of a user is one more device. Anything else stands alone. */
    Cancellable add(String number, Destination destination) {
        known.merge(
                plain(number),
                List.of(destination),
                (earlier, one) -> Stream.concat(
                                earlier.stream()
                                        .filter(other -> other.phone().isPresent()
                                                && destination.phone().isPresent()),
                                one.stream())
                        .toList());
        return () -> known.computeIfPresent(
                plain(number),
                (same, all) -> all.stream()
                        .filter(other -> !other.party().equals(destination.party()))
                        .toList());
    }

    /**
     * Of several devices, the first that answers takes the call, and else it rings while any does. At a number that nobody
     * has described, somebody answers, says nothing and hangs up after half a minute.
     */
    Destination at(String number) {
        return known.getOrDefault(plain(number), List.of()).stream()
                .min(Comparator.comparingInt(device -> device.result() == Cause.NORMAL
                        ? 0
                        : device.result() == Cause.NO_ANSWER ? 1 : device.result() == Cause.OFFLINE ? 3 : 2))
                .orElseGet(() -> Destination.parse("answers (30)h"));
    }

    static String plain(String number) {
        return number.toLowerCase(Locale.ROOT).replaceAll("^[a-z]+[:/]|@.*", "");
    }
}
