package org.switchhook.service.http.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.JsonBody;
import org.switchhook.text.Strings;

/** The JSON object of a request. A member that is unknown, repeated or of the wrong type is refused by name. */
final class JsonMembers implements JsonBody {
    private final JsonObject members;

    private JsonMembers(JsonObject members) {
        this.members = members;
    }

    static JsonBody parse(byte[] body, List<String> known) {
        JsonReader reader = new JsonReader(new InputStreamReader(new ByteArrayInputStream(body), UTF_8.newDecoder())) {
            private final Deque<Set<String>> names = new ArrayDeque<>();

            @Override
            public void beginObject() throws IOException {
                super.beginObject();
                names.push(new HashSet<>());
            }

            @Override
            public void endObject() throws IOException {
                super.endObject();
                names.pop();
            }

            @Override
            public String nextName() throws IOException {
                String name = super.nextName();
                if (!names.element().add(name)) {
                    throw new HttpError(400, "the member '" + Strings.cut(name, 80) + "' is given twice");
                }
                return name;
            }
        };
        reader.setStrictness(Strictness.STRICT);
        JsonObject members = new String(body, UTF_8).isBlank() ? new JsonObject() : objectOf(reader);
        for (String name : members.keySet()) {
            if (!known.contains(name)) {
                throw unknown("member", name, known);
            }
        }
        return new JsonMembers(members);
    }

    private static JsonObject objectOf(JsonReader reader) {
        try {
            if (JsonParser.parseReader(reader) instanceof JsonObject object
                    && reader.peek() == JsonToken.END_DOCUMENT) {
                return object;
            }
            throw new HttpError(400, "the body must be one JSON object");
        } catch (JsonParseException | IOException e) {
            // Gson's own words are advice to a programmer, but a reader can tell where it stands.
            throw new HttpError(
                    400,
                    e.getCause() instanceof CharacterCodingException
                            ? "the body is not JSON in UTF-8"
                            : "the body is not one JSON object"
                                    + reader.toString()
                                            .replaceFirst("(?s).*?( at line \\d+)( column \\d+).*", ",$1,$2"));
        }
    }

    @Override
    public String text(String name) {
        if (member(name) instanceof JsonPrimitive value && value.isString()) {
            return value.getAsString();
        }
        if (member(name).isJsonNull()) {
            return "";
        }
        throw new HttpError(400, name + " must be a string");
    }

    @Override
    public String required(String name) {
        if (member(name).isJsonNull()) {
            throw new HttpError(400, name + " is missing");
        }
        return text(name);
    }

    @Override
    public int integer(String name, int usual, int most) {
        if (member(name).isJsonNull()) {
            return usual;
        }
        String number = member(name).toString();
        if (number.matches("[1-9]\\d{0,9}") && Long.parseLong(number) <= most) {
            return Integer.parseInt(number);
        }
        throw new HttpError(400, name + " must be a whole number from 1 to " + most);
    }

    @Override
    public Map<String, String> texts(String name) {
        if (!((member(name).isJsonNull() ? new JsonObject() : member(name)) instanceof JsonObject object)
                || !object.asMap().values().stream().allMatch(JsonElement::isJsonPrimitive)) {
            throw new HttpError(400, name + " must be an object of strings");
        }
        Map<String, String> texts = new TreeMap<>();
        object.asMap().forEach((key, value) -> texts.put(key, value.getAsString()));
        return texts;
    }

    /** Names a parameter or a member that the route does not have, and those that it has. */
    static HttpError unknown(String kind, String name, List<String> known) {
        return new HttpError(
                400,
                "there is no " + kind + " '" + Strings.cut(name, 80) + "'; "
                        + (known.isEmpty()
                                ? "this route takes none"
                                : "the " + kind + "s are " + String.join(", ", known)));
    }

    private JsonElement member(String name) {
        return Objects.requireNonNullElse(members.get(name), JsonNull.INSTANCE);
    }
}
