package org.switchhook.service.records.internal;

import java.time.Instant;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.event.Facts;
import org.switchhook.api.records.CallRecord;

/** A record as the values that the table and the journal both keep, in one order. */
final class RecordColumns {
    static final String NAMES = "node, id, started, answered, ended, outgoing, caller, display, dialed, script, driver,"
            + " ending, ended_by_script, reason, parent, packets_received, packets_lost, details, recordings";

    /** Where {@code details} stands, which format 1 of the journal lacks. */
    static final int DETAILS = 17;

    static final int COUNT = 19;

    private RecordColumns() {}

    /** Only {@code answered} may be null. */
    static List<@Nullable Object> of(CallRecord record) {
        return Arrays.asList(
                record.node(),
                record.id(),
                record.started().toEpochMilli(),
                record.answered().map(Instant::toEpochMilli).orElse(null),
                record.ended().toEpochMilli(),
                record.get(CallRecord.DIRECTION).equals("outgoing"),
                record.get(CallRecord.CALLER),
                record.get(CallRecord.DISPLAY),
                record.get(CallRecord.DIALED),
                record.get(CallRecord.SCRIPT),
                record.get(CallRecord.DRIVER),
                record.get(CallRecord.ENDING),
                record.get(CallRecord.ENDED_BY_SCRIPT),
                record.get(CallRecord.REASON),
                record.get(CallRecord.PARENT),
                record.get(CallRecord.PACKETS_RECEIVED),
                record.get(CallRecord.PACKETS_LOST),
                RecordDetails.of(record),
                String.join("\n", record.get(CallRecord.RECORDINGS)));
    }

    /** @param texts the values as text, null being empty */
    static CallRecord read(List<String> texts) {
        Iterator<String> next = texts.iterator();
        String node = next.next();
        String id = next.next();
        Instant started = time(next.next());
        Optional<Instant> answered =
                Optional.of(next.next()).filter(text -> !text.isEmpty()).map(RecordColumns::time);
        Instant ended = time(next.next());
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(CallRecord.DIRECTION.name(), isTrue(next.next()) ? "outgoing" : "incoming");
        facts.put(CallRecord.CALLER.name(), next.next());
        facts.put(CallRecord.DISPLAY.name(), next.next());
        facts.put(CallRecord.DIALED.name(), next.next());
        facts.put(CallRecord.SCRIPT.name(), next.next());
        facts.put(CallRecord.DRIVER.name(), next.next());
        facts.put(CallRecord.ENDING.name(), next.next());
        facts.put(CallRecord.ENDED_BY_SCRIPT.name(), isTrue(next.next()));
        facts.put(CallRecord.REASON.name(), next.next());
        facts.put(CallRecord.PARENT.name(), next.next());
        facts.put(CallRecord.PACKETS_RECEIVED.name(), Long.parseLong(next.next()));
        facts.put(CallRecord.PACKETS_LOST.name(), Long.parseLong(next.next()));
        RecordDetails details = RecordDetails.read(next.next());
        facts.put(CallRecord.RECORDINGS.name(), next.next().lines().toList());
        details.facts().forEach(facts::putIfAbsent);
        return new CallRecord(node, id, started, answered, ended, Facts.from(facts), details.keptEvents());
    }

    private static Instant time(String millis) {
        return Instant.ofEpochMilli(Long.parseLong(millis));
    }

    /** As the journal, PostgreSQL and SQLite spell it. */
    private static boolean isTrue(String text) {
        return text.startsWith("t") || text.equals("1");
    }
}
