package org.switchhook.core;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.text.Configurations;
import org.switchhook.api.text.Texts;
import org.switchhook.core.files.FileRules;

/** The keys of {@code org.switchhook.script.cfg}: the server's own, and the constants of scripts. */
public final class Settings {
    /** Call ids have four digits for the timeslot. */
    public static final int MAX_TIMESLOTS = 10_000;

    private static final String TIMESLOTS = "server.timeslots";
    private static final String NODE = "server.node";
    private static final String VOICE = "server.voice";
    private static final Map<String, String> DEFAULTS =
            Map.of(NODE, "switchhook", "server.location", "us", VOICE, "en_us/default", TIMESLOTS, "4000");

    private final Map<String, String> values = new HashMap<>(DEFAULTS);
    private final int timeslots;

    /**
     * Reads a configuration.
     *
     * @throws IllegalArgumentException with a message that names the key at fault
     */
    public Settings(Map<String, ?> configuration) {
        configuration.forEach((key, value) ->
                values.put(key.toLowerCase(Locale.ROOT), String.valueOf(value).strip()));
        String slots = required(TIMESLOTS);
        timeslots = slots.matches("\\d{1,5}") ? Integer.parseInt(slots) : 0;
        if (timeslots < 1 || timeslots > MAX_TIMESLOTS) {
            throw refused(TIMESLOTS, "a number from 1 to " + MAX_TIMESLOTS);
        }
        if (!FileRules.isVoiceName(voice())) {
            throw refused(VOICE, "written language/name");
        }
    }

    /** The same under the name that the server has in its cluster. */
    public Settings withNode(String name) {
        Map<String, String> renamed = new HashMap<>(values);
        renamed.put(NODE, name);
        return new Settings(renamed);
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key.toLowerCase(Locale.ROOT)));
    }

    public int timeslots() {
        return timeslots;
    }

    public String node() {
        return required(NODE);
    }

    /** Whether no key that a caller presses is shown to operators. */
    public boolean masksKeys() {
        return Configurations.isOn(get("server.maskkeys").orElse(""), false);
    }

    /** Whether new calls are refused while the loops are close to falling behind. */
    public boolean shedsLoad() {
        return Configurations.isOn(get("server.shedload").orElse(""), true);
    }

    public String voice() {
        return required(VOICE);
    }

    private String required(String key) {
        return get(key).orElseThrow();
    }

    private IllegalArgumentException refused(String key, String expected) {
        return new IllegalArgumentException(
                key + " is '" + Texts.printable(required(key)) + "' but must be " + expected);
    }
}
