package org.switchhook.core.operations;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Facts;
import org.switchhook.api.operations.CallEvent;

/**
 * What nodes say to each other about calls: a JSON array of arguments, and one of at most one result. Nodes of two releases
 * talk during an upgrade, so subjects and fields are only added.
 */
final class CallMessages {
    static final Gson GSON = new GsonBuilder()
            .registerTypeAdapter(Instant.class, (JsonSerializer<Instant>)
                    (time, type, context) -> new JsonPrimitive(time.toString()))
            .registerTypeAdapter(Instant.class, (JsonDeserializer<Instant>)
                    (json, type, context) -> Instant.parse(json.getAsString()))
            .create();

    /** An event, without what is confidential. Release 0.1.0 sends no facts. */
    record Event(
            Instant time,
            CallDetails call,
            String type,
            String detail,
            @Nullable Map<String, Object> facts) {
        static Event of(CallEvent event) {
            return new Event(
                    event.time(),
                    event.call(),
                    event.type().name(),
                    event.detail(),
                    event.facts().shown());
        }

        CallEvent asEvent() {
            return new CallEvent(
                    time, call, EventType.passing(type), detail, facts == null ? Facts.NONE : Facts.from(facts));
        }
    }

    private CallMessages() {}

    static JsonArray read(String message) {
        return GSON.fromJson(message, JsonArray.class);
    }
}
