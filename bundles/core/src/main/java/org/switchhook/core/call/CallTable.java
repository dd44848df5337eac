package org.switchhook.core.call;

import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.CallOffer;

/** The live calls, by timeslot. */
public final class CallTable {
    private static final Pattern ID_OR_TIMESLOT = Pattern.compile("(\\d{1,4})(-\\p{XDigit}{10})?");

    private final BitSet taken = new BitSet();
    private final Map<Integer, CallSession> calls = new ConcurrentHashMap<>();
    private int serial;

    /** Takes the first free timeslot of the choices, or with none the lowest, if there is one below the limit. */
    synchronized Optional<CallDetails> reserve(
            int limit, String driver, Instant now, CallOffer offer, List<Integer> choices) {
        int timeslot = choices.isEmpty()
                ? taken.nextClearBit(0)
                : choices.stream()
                        .filter(slot -> slot >= 0 && slot < limit && !taken.get(slot))
                        .findFirst()
                        .orElse(limit);
        if (timeslot >= limit) {
            return Optional.empty();
        }
        taken.set(timeslot);
        HexFormat hex = HexFormat.of();
        String id = Integer.toString(10_000 + timeslot).substring(1) + "-" + hex.toHexDigits((int) now.getEpochSecond())
                + hex.toHexDigits((byte) serial++);
        return Optional.of(new CallDetails(id, timeslot, driver, now, offer));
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

    public synchronized int size() {
        return taken.cardinality();
    }

    public List<CallSession> all() {
        return List.copyOf(new TreeMap<>(calls).values());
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
