package org.switchhook.shell.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.switchhook.api.operations.SettingsView.Setting;
import org.switchhook.config.IniFile;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.config.SettingValues;
import org.switchhook.text.Strings;

/** Follows one file as its bundle does, to tell which values hold and where each came from. */
final class SettingsInForce {
    private final Schema schema;
    private final Path file;
    private final Map<String, String> environment;
    private SettingValues values;

    SettingsInForce(Schema schema, Path etc, Map<String, String> environment) {
        this.schema = schema;
        this.file = etc.resolve(schema.file());
        this.environment = environment;
        this.values = schema.defaults();
    }

    /** Reads the file again. A line that is refused leaves what was read before. */
    synchronized SortedMap<String, Setting> read() {
        List<IniFile.Entry> entries = IniFile.read(file, IniFile.Syntax.CFG).entries();
        values = schema.read(entries, environment, values);
        SortedMap<String, Setting> settings = new TreeMap<>();
        for (Key<?> key : schema.keys()) {
            if (key.plainName().equals(Strings.lower(key.plainName()))) {
                String name = key.plainName();
                boolean left = values.texts().containsKey(name);
                add(
                        settings,
                        key,
                        name,
                        held(key, name),
                        left ? "a faulty line of the file has left it so" : "default");
            }
        }
        for (IniFile.Entry entry : entries) {
            schema.keyOf(entry.key()).ifPresent(key -> {
                Optional<String> objection = key.objectionTo(entry);
                String line = "line " + entry.line();
                add(
                        settings,
                        key,
                        entry.key(),
                        objection.isEmpty() && !entry.value().isEmpty() ? entry.written() : held(key, entry.key()),
                        objection.map(why -> line + " is refused: " + why).orElse(line));
            });
        }
        for (Key<?> key : schema.keys()) {
            key.overridingVariable()
                    .filter(variable -> !environment.getOrDefault(variable, "").isBlank())
                    .ifPresent(variable -> add(settings, key, key.name(), held(key, key.name()), variable));
        }
        return settings;
    }

    private String held(Key<?> key, String name) {
        return values.texts().getOrDefault(name, key.byDefault());
    }

    private void add(Map<String, Setting> settings, Key<?> key, String name, String value, String source) {
        settings.put(
                name,
                new Setting(
                        schema.file(), name, DeclaredSettings.masked(schema, name, value), key.byDefault(), source));
    }
}
