package org.switchhook.core.call;

import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;

/** The live calls, by timeslot. */
public final class CallTable {
    private static final Pattern ID_OR_TIMESLOT = Pattern.compile("(\\d{1,4})(-\\p{XDigit}{10})?");

    private final BitSet taken = new BitSet();
    private final Map<Integer, CallSession> calls = new ConcurrentHashMap<>();
    private final BitSet outOfService = new BitSet();

    private final CallIds ids = new CallIds();

    /** Whether a name has the form of an id, rather than of a timeslot. */
    public static boolean isId(String name) {
        return name.contains("-") && ID_OR_TIMESLOT.matcher(name).matches();
    }

    public CallIds ids() {
        return ids;
    }

    /** Takes the first free timeslot of the choices, or with none the lowest, if there is one below the limit. */
    synchronized Optional<CallDetails> reserve(
            int limit, String driver, Instant now, CallOffer offer, List<Integer> choices) {
        int timeslot = choices.isEmpty()
                ? lowestFree()
                : choices.stream()
                        .filter(slot -> slot >= 0 && slot < limit && !taken.get(slot) && !outOfService.get(slot))
                        .findFirst()
                        .orElse(limit);
        if (timeslot >= limit) {
            return Optional.empty();
        }
        taken.set(timeslot);

        return Optional.of(new CallDetails(ids.next(timeslot, now), timeslot, driver, now, offer));
    }

    synchronized int lowestFree() {
        int timeslot = taken.nextClearBit(0);
        while (outOfService.get(timeslot)) {
            timeslot = taken.nextClearBit(outOfService.nextClearBit(timeslot));
        }
        return timeslot;
    }

    public synchronized void setInService(List<Integer> timeslots, boolean inService) {
        timeslots.forEach(timeslot -> outOfService.set(timeslot, !inService));
    }

    public synchronized List<Integer> outOfService() {
        return outOfService.stream().boxed().toList();
    }

    void add(CallSession call) {
        calls.put(call.details().timeslot(), call);
    }

    synchronized void free(CallDetails call) {
        calls.remove(call.timeslot());
        taken.clear(call.timeslot());
        notifyAll();
    }

    /** Waits until there are no calls, or the time is up. */
    public synchronized void awaitEmpty(Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        for (long left = limit.toNanos(); !taken.isEmpty() && left > 0; left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    Optional<String> idOf(String name) {
        return find(name).map(call -> call.details().id());
    }

    public synchronized int size() {
        return taken.cardinality();
    }

    public List<CallSession> all() {
        return List.copyOf(new TreeMap<>(calls).values());
    }

    /** Visits the calls in no order, without copying the table. */
    public void forEach(Consumer<CallSession> action) {
        calls.values().forEach(action);
    }

    /** The call with this id or timeslot number. */
    public Optional<CallSession> find(String name) {
        Matcher parts = ID_OR_TIMESLOT.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.ofNullable(calls.get(Integer.parseInt(parts.group(1))))
                .filter(call -> parts.group(2) == null || call.details().id().equalsIgnoreCase(name));
    }
}
