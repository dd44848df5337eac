package org.switchhook.core.call;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.records.CallRecord;
import org.switchhook.text.Strings;

/** The record of a call or of one of its parties, as it grows. Whatever callers and plug-ins give it, its size is bounded. */
final class RecordDraft {
    private static final int MOST_EVENTS = 1000;
    private static final int MOST_FACTS = 64;
    private static final int MOST_FACTS_OF_AN_EVENT = 16;
    private static final int LONGEST_LIST = 16;
    private static final int LONGEST_TEXT = 256;
    private static final Fact<Long> EVENTS_DROPPED = Fact.count("eventsDropped");
    private static final Set<String> RESERVED = Stream.concat(
                    CallRecord.STANDARD.stream().map(Fact::name),
                    Stream.of("id", "node", "started", "answered", "ended", "seconds", "events", "eventsDropped"))
            .collect(Collectors.toUnmodifiableSet());

    private final String node;
    private final String id;
    private final Instant started;
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final List<CallRecord.Event> events = new ArrayList<>(0);
    private Optional<Instant> answered = Optional.empty();
    private long dropped;

    RecordDraft(String node, String id, Instant started, CallOffer party, String script, String driver) {
        this.node = node;
        this.id = id;
        this.started = started.truncatedTo(ChronoUnit.MILLIS);
        set(CallRecord.DIRECTION, party.isOutgoing() ? "outgoing" : "incoming");
        set(CallRecord.CALLER, cut(party.caller()));
        set(CallRecord.DISPLAY, cut(party.display()));
        set(CallRecord.DIALED, cut(party.dialed()));
        set(CallRecord.SCRIPT, script);
        set(CallRecord.DRIVER, driver);
        set(CallRecord.PARENT, party.attribute(CallOffer.PARENT));
        set(CallRecord.ENDING, CallRecord.LIVE);
    }

    <T> void set(Fact<T> fact, T value) {
        facts.put(fact.name(), value);
    }

    void answered(Instant time) {
        answered = Optional.of(time);
    }

    boolean isAnswered() {
        return answered.isPresent();
    }

    int events() {
        return events.size();
    }

    /** Keeps what the event's type asks for, and tells whether that was anything. */
    boolean keep(CallEvent event) {
        return switch (event.type().keeping()) {
            case NOTHING -> false;
            case EVENT -> {
                if (events.size() < MOST_EVENTS) {
                    events.add(new CallRecord.Event(
                            event.time(), event.type().name(), cut(event.detail()), Facts.from(bounded(event))));
                } else {
                    set(EVENTS_DROPPED, ++dropped);
                }
                yield dropped == 0;
            }
            case FACTS -> {
                bounded(event).forEach((name, value) -> {
                    if (!RESERVED.contains(name) && (facts.size() < MOST_FACTS || facts.containsKey(name))) {
                        facts.put(name, value);
                    }
                });
                yield true;
            }
        };
    }

    CallRecord at(Instant time) {
        return new CallRecord(node, id, started, answered, time, Facts.from(facts), events);
    }

    static String cut(String text) {
        return Strings.cut(text, LONGEST_TEXT);
    }

    private static Map<String, Object> bounded(CallEvent event) {
        Map<String, Object> kept = new LinkedHashMap<>();
        event.facts().shown().entrySet().stream()
                .limit(MOST_FACTS_OF_AN_EVENT)
                .forEach(fact -> kept.put(fact.getKey(), bounded(fact.getValue())));
        return kept;
    }

    /** Anything but a plain value becomes text, so that a record keeps no class of a plug-in. */
    private static Object bounded(Object value) {
        if (value instanceof List<?> items) {
            return items.stream()
                    .limit(LONGEST_LIST)
                    .map(item -> cut(String.valueOf(item)))
                    .toList();
        }
        boolean plain = value instanceof Long
                || value instanceof Boolean
                || (value instanceof Double measure && Double.isFinite(measure));
        return plain ? value : cut(String.valueOf(value));
    }
}
