package org.switchhook.core.call;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;

/** The running totals of all calls. Any thread. */
public final class CallCounters implements CallObserver {
    private final Map<String, Counts> byDriver = new ConcurrentHashMap<>();
    private final Map<Integer, Counts> byTimeslot = new ConcurrentHashMap<>();
    private final AtomicLongArray byCause = new AtomicLongArray(Cause.values().length);
    private final AtomicLong refused = new AtomicLong();
    private final AtomicLong packetsReceived = new AtomicLong();
    private final AtomicLong packetsLost = new AtomicLong();

    private static final class Counts {
        private final AtomicLongArray counts = new AtomicLongArray(4);

        void add(boolean outgoing, boolean answered) {
            counts.incrementAndGet((outgoing ? 2 : 0) + (answered ? 1 : 0));
        }

        TrunkStatus.Totals totals() {
            return new TrunkStatus.Totals(counts.get(0), counts.get(1), counts.get(2), counts.get(3));
        }
    }

    CallCounters() {}

    @Override
    @SuppressWarnings("EnumOrdinal") // An index that never leaves this class.
    public void on(CallEvent event) {
        CallDetails call = event.call();
        boolean answered = event.is(CallEvent.ANSWERED);
        if (answered || event.is(CallEvent.STARTED)) {
            boolean outgoing = call.offer().isOutgoing();
            byDriver.computeIfAbsent(call.driver(), driver -> new Counts()).add(outgoing, answered);
            byTimeslot
                    .computeIfAbsent(call.timeslot(), timeslot -> new Counts())
                    .add(outgoing, answered);
        } else if (event.is(CallEvent.ENDED)) {
            byCause.incrementAndGet(event.get(CallEvent.CAUSE).ordinal());
        }
    }

    void countRefusal() {
        refused.incrementAndGet();
    }

    void countPackets(long received, long lost) {
        packetsReceived.addAndGet(received);
        packetsLost.addAndGet(lost);
    }

    public Map<String, TrunkStatus.Totals> byDriver() {
        Map<String, TrunkStatus.Totals> totals = new TreeMap<>();
        byDriver.forEach((driver, counts) -> totals.put(driver, counts.totals()));
        return totals;
    }

    public TrunkStatus.Totals ofTimeslot(int timeslot) {
        return byTimeslot.getOrDefault(timeslot, new Counts()).totals();
    }

    @SuppressWarnings("EnumOrdinal")
    public Map<Cause, Long> byCause() {
        Map<Cause, Long> ended = new EnumMap<>(Cause.class);
        for (Cause cause : Cause.values()) {
            ended.put(cause, byCause.get(cause.ordinal()));
        }
        return ended;
    }

    public long refused() {
        return refused.get();
    }

    public long packetsReceived() {
        return packetsReceived.get();
    }

    public long packetsLost() {
        return packetsLost.get();
    }
}
