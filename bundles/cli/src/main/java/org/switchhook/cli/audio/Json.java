package org.switchhook.cli.audio;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Prints the facts about a file as JSON. */
final class Json {
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[\"\\\\\\p{Cc}]");

    private Json() {}

    static String of(Object fact) {
        if (fact instanceof String text) {
            return '"'
                    + NEEDS_ESCAPE
                            .matcher(text)
                            .replaceAll(found -> String.format(
                                    "\\\\u%04x", (int) found.group().charAt(0)))
                    + '"';
        }
        if (fact instanceof Map<?, ?> facts) {
            StringJoiner members = new StringJoiner(", ", "{", "}");
            facts.forEach((key, value) -> members.add(of(key) + ": " + of(value)));
            return members.toString();
        }
        return fact instanceof List<?> list
                ? list.stream().map(Json::of).toList().toString()
                : fact.toString();
    }
}
