package org.switchhook.text.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;

/** JSON on one line and in ASCII, so that no text can garble a terminal. */
public final class AsciiJson {
    private AsciiJson() {}

    /** Writes maps, collections, numbers and booleans, and anything else as its text. */
    public static String of(Object value) {
        StringBuilder json = new StringBuilder();
        tree(value)
                .toString()
                .chars()
                .forEach(c -> json.append(
                        c <= '~'
                                ? Character.toString(c)
                                : "\\u" + HexFormat.of().toHexDigits((char) c)));
        return json.toString();
    }

    /** A shared {@code Gson} would keep the class of every value that it had written, and with that its plug-in. */
    private static JsonElement tree(Object value) {
        if (value instanceof Map<?, ?> map) {
            JsonObject object = new JsonObject();
            map.forEach((name, member) -> object.add(name.toString(), tree(member)));
            return object;
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(AsciiJson::tree).collect(JsonArray::new, JsonArray::add, JsonArray::addAll);
        }
        // JSON has no NaN and no infinity (RFC 8259, section 6).
        if ((value instanceof Double || value instanceof Float) && !Double.isFinite(((Number) value).doubleValue())) {
            return JsonNull.INSTANCE;
        }
        return value instanceof Number number
                ? new JsonPrimitive(number)
                : value instanceof Boolean flag ? new JsonPrimitive(flag) : new JsonPrimitive(value.toString());
    }
}
