package org.switchhook.driver.sip.internal.trunk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.text.Strings;

/** The registrations that scripts ask for with {@code register ... server=}. */
final class DeclaredRegistrations {
    private DeclaredRegistrations() {}

    /** The keys of each, as a section of the file would have them, by its name. */
    static Map<String, Map<String, String>> among(List<Declaration> declarations) {
        Map<String, Map<String, String>> all = new HashMap<>();
        for (Declaration declared : declarations) {
            if (declared.keywords().containsKey("server")
                    && declared.directive().matches("register(\\.sip)?")) {
                Map<String, String> keys = keysOf(declared.keywords());
                all.put(Strings.lower(keys.getOrDefault("user", "") + "@" + keys.get("host")), keys);
            }
        }
        return all;
    }

    private static Map<String, String> keysOf(Map<String, String> keywords) {
        List<String> address = Strings.fields(keywords.getOrDefault("uri", "").replaceFirst("^(?i)sips?:", ""), "@");
        String user = keywords.getOrDefault("user", "");
        Map<String, String> keys = new HashMap<>(Map.of("register", "yes", "auth.user", user));
        keys.put("host", keywords.getOrDefault("server", ""));
        keys.put("user", address.isEmpty() || address.get(0).isEmpty() ? user : address.get(0));
        keys.put("domain", address.size() > 1 ? address.get(1) : "");
        keys.put("password", keywords.getOrDefault("secret", ""));
        keys.values().removeIf(String::isEmpty);
        return keys;
    }
}
