package org.switchhook.driver.sip.internal.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.switchhook.api.text.Texts;
import org.switchhook.config.Fault;
import org.switchhook.config.IniFile;
import org.switchhook.config.SettingValues;
import org.switchhook.text.Strings;

/** Reads {@code sip.conf}. No fault repeats a line, which might hold a password. */
public final class TrunkFile {
    public static final String NAME = "sip.conf";

    private static final int MAX_FAULTS = 100;

    private final Map<String, Map<String, String>> lastGood;
    private final Map<String, Trunk> trunks = new LinkedHashMap<>();
    private final List<String> faults = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private boolean hostLeftOut;

    /** @param lastGood the sections that were in force, each of which stands in for a faulty one of its name */
    private TrunkFile(Map<String, Map<String, String>> lastGood) {
        this.lastGood = lastGood;
    }

    /** A missing file is empty. One that cannot be read leaves all sections as they were. */
    public static TrunkFile read(Path file, Map<String, Map<String, String>> lastGood) {
        TrunkFile result = new TrunkFile(lastGood);
        result.take(IniFile.read(file, IniFile.Syntax.CONF));
        return result;
    }

    public static TrunkFile parse(String text, Map<String, Map<String, String>> lastGood) {
        TrunkFile result = new TrunkFile(lastGood);
        result.take(IniFile.parse(Path.of(NAME), text, IniFile.Syntax.CONF));
        return result;
    }

    /**
     * A trunk that is described somewhere else than in the file.
     *
     * @throws IllegalArgumentException naming the first faulty key
     */
    public static Trunk trunkOf(String name, Map<String, String> keys) {
        List<IniFile.Entry> entries = keys.entrySet().stream()
                .map(key -> IniFile.Entry.of(NAME, key.getKey(), key.getValue()))
                .toList();
        return trunkOf(new IniFile.Section(name, 0, entries), fault -> {
            throw new IllegalArgumentException(fault.message());
        });
    }

    /** In the order of the file. */
    public List<Trunk> trunks() {
        return List.copyOf(trunks.values());
    }

    /** Each begins with the file and the line. */
    public List<String> faults() {
        return faults;
    }

    /**
     * Whether a faulty part names a host or peers, or may. Without its section such a host is a stranger, whom the
     * general settings may allow more; a telephone without its section merely cannot log in.
     */
    public boolean mayLoseRestrictions() {
        return hostLeftOut;
    }

    private void take(IniFile file) {
        file.entries().stream()
                .limit(1)
                .forEach(entry ->
                        fault(entry.line(), entry.error().orElse("a key must come after a heading such as [carrier]")));
        boolean headingBroken = !file.entries().isEmpty();
        for (IniFile.Section section : file.sections()) {
            String name = Strings.lower(section.name());
            if (!name.matches("[\\w.+-]{1,64}")) {
                fault(section.line(), "a heading is a name of letters, digits and . + - _ in brackets");
                headingBroken = true;
            } else if (!seen.add(name)) {
                fault(section.line(), "there is already a section [" + name + "]");
                headingBroken = true;
            } else {
                take(new IniFile.Section(name, section.line(), section.entries()));
            }
        }
        if (headingBroken) {
            hostLeftOut = true;
            // Which trunk was meant cannot be told, so none is taken for deleted.
            lastGood.keySet().stream().filter(name -> !seen.contains(name)).forEach(this::keepPrevious);
        }
    }

    private void take(IniFile.Section section) {
        List<Fault> found = new ArrayList<>();
        Trunk trunk = trunkOf(section, found::add);
        if (found.isEmpty()) {
            trunks.put(section.name(), trunk);
            return;
        }
        found.forEach(fault -> fault(fault.line(), fault.message()));
        List<String> given = section.entries().stream().map(IniFile.Entry::key).toList();
        hostLeftOut |= given.contains("host") || given.contains("peers") || !given.contains("password");
        fault(
                section.line(),
                "[" + section.name() + "] " + (keepPrevious(section.name()) ? "stays as it was" : "is left out"));
    }

    /** The result is of no use if there is a fault. */
    private static Trunk trunkOf(IniFile.Section section, Consumer<Fault> faults) {
        Map<String, Integer> lines = new HashMap<>();
        for (IniFile.Entry entry : section.entries()) {
            if (!entry.key().isEmpty() && lines.putIfAbsent(entry.key(), entry.line()) != null) {
                faults.accept(entry.fault("it is already set on line " + lines.get(entry.key())));
            }
        }
        SettingValues values = TrunkKeys.FILE.read(section.entries(), Map.of(), TrunkKeys.FILE.defaults());
        values.faults().forEach(faults);
        Map<String, String> keys = new HashMap<>(values.texts());
        keys.values().removeIf(String::isEmpty);
        Trunk trunk = TrunkKeys.trunk(section.name(), keys);
        if (values.faults().isEmpty()) {
            TrunkKeys.check(
                    trunk,
                    (key, cause) ->
                            faults.accept(new Fault(NAME, lines.getOrDefault(key, section.line()), 1, key, cause)));
        }
        return trunk;
    }

    private boolean keepPrevious(String name) {
        Map<String, String> keys = lastGood.get(name);
        if (keys != null) {
            trunks.put(name, TrunkKeys.trunk(name, keys));
        }
        return keys != null;
    }

    private void fault(int line, String message) {
        if (faults.size() < MAX_FAULTS) {
            faults.add(NAME + ":" + line + ": " + Texts.printable(message));
        }
    }
}
