package org.switchhook.service.records.internal;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.ToNumberPolicy;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;
import org.switchhook.api.records.CallRecord;

/** What plug-ins have added to a record, stored as one JSON text, which is empty if they have added nothing. */
record RecordDetails(Map<String, Object> facts, List<Event> events) {
    private static final Set<String> STANDARD =
            CallRecord.STANDARD.stream().map(Fact::name).collect(Collectors.toUnmodifiableSet());
    private static final Gson GSON = new GsonBuilder()
            .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
            .disableHtmlEscaping()
            .create();

    /** @param time in milliseconds of the epoch */
    record Event(long time, String type, String detail, Map<String, Object> facts) {}

    static String of(CallRecord record) {
        if (record.events().isEmpty()
                && STANDARD.containsAll(record.facts().shown().keySet())) {
            return "";
        }
        Map<String, Object> facts = new LinkedHashMap<>(record.facts().shown());
        facts.keySet().removeAll(STANDARD);
        List<Event> events = record.events().stream()
                .map(event -> new Event(
                        event.time().toEpochMilli(),
                        event.type(),
                        event.detail(),
                        event.facts().shown()))
                .toList();
        return GSON.toJson(new RecordDetails(facts, events));
    }

    /** @throws IllegalArgumentException if the text is damaged */
    static RecordDetails read(String text) {
        try {
            RecordDetails read = text.isEmpty() ? null : GSON.fromJson(text, RecordDetails.class);
            return read == null || read.facts == null || read.events == null
                    ? new RecordDetails(Map.of(), List.of())
                    : read;
        } catch (JsonParseException e) {
            throw new IllegalArgumentException("its details are not JSON", e);
        }
    }

    List<CallRecord.Event> keptEvents() {
        return events.stream()
                .map(event -> new CallRecord.Event(
                        Instant.ofEpochMilli(event.time()), event.type(), event.detail(), Facts.from(event.facts())))
                .toList();
    }
}
