package org.switchhook.api.records;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.call.Cause;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;

/**
 * What is kept of one call. Its node, id and start tell it from every other. Times are whole milliseconds.
 *
 * @param ended for a call in progress, when this state of it was taken
 * @param facts those named here, and any that plug-ins have published
 * @param events those that plug-ins have published to be kept, oldest first
 */
public record CallRecord(
        String node,
        String id,
        Instant started,
        Optional<Instant> answered,
        Instant ended,
        Facts facts,
        List<Event> events) {
    /** The {@link #ENDING} of a call that is not over. */
    public static final String LIVE = "live";

    /** The {@link #ENDING} of a call whose server died under it. */
    public static final String INTERRUPTED = "interrupted";

    /** {@code incoming} or {@code outgoing}. */
    public static final Fact<String> DIRECTION = Fact.text("direction");

    public static final Fact<String> CALLER = Fact.text("caller");
    public static final Fact<String> DISPLAY = Fact.text("display");
    public static final Fact<String> DIALED = Fact.text("dialed");
    public static final Fact<String> SCRIPT = Fact.text("script");
    public static final Fact<String> DRIVER = Fact.text("driver");

    /** {@link #LIVE}, {@link #INTERRUPTED}, or a {@link Cause} in lower case. */
    public static final Fact<String> ENDING = Fact.text("ending");

    public static final Fact<Boolean> ENDED_BY_SCRIPT = Fact.flag("endedByScript");

    /** The reason that the script gave for ending. */
    public static final Fact<String> REASON = Fact.text("reason");

    /** The id of the call that started this one. */
    public static final Fact<String> PARENT = Fact.text("parent");

    public static final Fact<Long> PACKETS_RECEIVED = Fact.count("packetsReceived");
    public static final Fact<Long> PACKETS_LOST = Fact.count("packetsLost");

    /** Paths under {@code files/}. */
    public static final Fact<List<String>> RECORDINGS = Fact.texts("recordings");

    /** The facts that every record has, in the order in which they are shown. */
    public static final List<Fact<?>> STANDARD = List.of(
            DIRECTION,
            CALLER,
            DISPLAY,
            DIALED,
            SCRIPT,
            DRIVER,
            ENDING,
            ENDED_BY_SCRIPT,
            REASON,
            PARENT,
            PACKETS_RECEIVED,
            PACKETS_LOST,
            RECORDINGS);

    /** An event as a record keeps it. */
    public record Event(Instant time, String type, String detail, Facts facts) {}

    public CallRecord {
        events = List.copyOf(events);
    }

    /** The value of one of its facts. */
    public <T> T get(Fact<T> fact) {
        return facts.get(fact);
    }

    /** Whether the call is not over. */
    public boolean isLive() {
        return get(ENDING).equals(LIVE);
    }

    /** From the answer to the end. */
    public Duration talkTime() {
        return answered.map(from -> Duration.between(from, ended)).orElse(Duration.ZERO);
    }

    /** This call as one whose server was last seen alive at that time. */
    public CallRecord interrupted(Instant lastAlive) {
        return new CallRecord(
                node,
                id,
                started,
                answered,
                lastAlive.isAfter(ended) ? lastAlive : ended,
                facts.and(ENDING, INTERRUPTED).and(ENDED_BY_SCRIPT, false),
                events);
    }
}
