package org.switchhook.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.switchhook.text.Strings;
import org.switchhook.text.Suggestions;

/** The keys of one file, or of each section of one. A bad value or an unknown key costs only itself. */
public final class Schema {
    private static final int MAX_FAULTS = 100;

    private final String file;
    private final String purpose;
    private final String heading;
    private final List<Key<?>> keys = new ArrayList<>();

    /** Begins the declaration of a file in {@code etc/}. */
    public Schema(String file, String purpose) {
        this(file, "", purpose);
    }

    /** Begins the declaration of the sections that have one heading, such as those of {@link DeviceFiles}. */
    Schema(String file, String heading, String purpose) {
        this.file = file;
        this.heading = heading;
        this.purpose = purpose;
    }

    /** Declares a key. Its default is as it would be written, or empty text for none. */
    public <T> Key<T> key(String name, ValueType<T> type, String byDefault, String meaning) {
        Key<T> key = new Key<>(name, type, byDefault, meaning);
        keys.add(key);
        return key;
    }

    /** Its name in {@code etc/}. */
    public String file() {
        return file;
    }

    /** The heading of the sections that have these keys, or empty text if the whole file has them. */
    public String heading() {
        return heading;
    }

    /** Its id in Config Admin, which only a {@code .cfg} file has. */
    public Optional<String> pid() {
        return CfgFiles.pidOf(file);
    }

    /** What it is for, in whole sentences. */
    public String purpose() {
        return purpose;
    }

    /** In the order of their declaration. */
    public List<Key<?>> keys() {
        return List.copyOf(keys);
    }

    /** The declaration of a key as it is written. */
    public Optional<Key<?>> keyOf(String written) {
        return keys.stream().filter(key -> key.matches(written)).findFirst();
    }

    /** What holds when nothing is set. */
    public SettingValues defaults() {
        return new SettingValues(Map.of(), List.of(), List.of());
    }

    /** Reads a component's configuration for the first time; see {@link CfgFiles#entries}. */
    public SettingValues read(Map<String, ?> configuration) {
        return read(configuration, System.getenv());
    }

    /** The same, with the variables that override keys. */
    public SettingValues read(Map<String, ?> configuration, Map<String, String> environment) {
        return read(CfgFiles.entries(file, configuration), environment, defaults());
    }

    /** Of two entries for a key, the later counts. A key with a bad value is closed if it can be, and else stays as it was. */
    public SettingValues read(List<IniFile.Entry> entries, Map<String, String> environment, SettingValues previous) {
        Reading reading = new Reading(previous);
        Map<String, IniFile.Entry> latest = new LinkedHashMap<>();
        entries.forEach(entry -> latest.put(entry.key().isEmpty() ? " " + entry.line() : entry.key(), entry));
        latest.values()
                .forEach(entry -> keyOf(entry.key())
                        .ifPresentOrElse(
                                key -> reading.take(key, entry.key(), entry),
                                () -> reading.takeStray(entry, latest.keySet())));
        for (Key<?> key : keys) {
            key.overridingVariable()
                    .filter(variable -> !environment.getOrDefault(variable, "").isBlank())
                    .ifPresent(variable -> reading.take(
                            key,
                            key.name(),
                            IniFile.Entry.of(
                                    variable,
                                    "",
                                    environment.getOrDefault(variable, "").strip())));
        }
        return new SettingValues(
                Map.copyOf(reading.texts),
                reading.faults.stream().limit(MAX_FAULTS).toList(),
                List.copyOf(reading.unsafe));
    }

    /** Why a key cannot have a value as {@link CfgFiles#set} would write it. */
    public Optional<String> objectionTo(String key, String value) {
        List<IniFile.Entry> line = IniFile.parse(Path.of(file), CfgFiles.lineOf(key, value), IniFile.Syntax.CFG)
                .entries();
        return read(line, Map.of(), defaults()).faults().stream().findFirst().map(Fault::message);
    }

    /** The faults of a file in which each section has these keys, and may give one more than once. */
    public List<Fault> faultsOfSections(IniFile read) {
        String expected = "expected a heading such as [default]";
        List<Fault> faults = new ArrayList<>();
        read.entries().stream()
                .limit(1)
                .forEach(entry -> faults.add(entry.fault(entry.error().orElse(expected))));
        for (IniFile.Section section : read.sections()) {
            if (!section.name().matches("[\\w-]+")) {
                faults.add(new Fault("etc/" + file, section.line(), 1, "", expected));
            }
            section.entries()
                    .forEach(entry -> faults.addAll(
                            read(List.of(entry), Map.of(), defaults()).faults()));
        }
        return faults.stream().limit(MAX_FAULTS).toList();
    }

    private final class Reading {
        final Map<String, String> texts = new HashMap<>();
        final List<Fault> faults = new ArrayList<>();
        final List<Fault> unsafe = new ArrayList<>();
        private final SettingValues previous;

        Reading(SettingValues previous) {
            this.previous = previous;
        }

        void take(Key<?> key, String name, IniFile.Entry entry) {
            key.objectionTo(entry)
                    .map(entry::fault)
                    .ifPresentOrElse(
                            fault -> {
                                faults.add(fault);
                                fallBack(key, name, fault);
                            },
                            () -> texts.put(name, key.textOf(entry)));
        }

        /** A line that sets no known key may have been meant for one, which must not open because of it. */
        void takeStray(IniFile.Entry entry, Set<String> given) {
            List<String> names = keys.stream()
                    .flatMap(key -> Stream.of(
                            key.plainName(),
                            key.nameFor(entry.key().replaceFirst("\\.[^.]*$", "")),
                            key.nameFor(entry.key().replaceFirst("^[^.]*\\.", ""))))
                    .filter(name -> name.equals(Strings.lower(name)))
                    .toList();
            if (entry.key().isEmpty()) {
                Fault fault = entry.fault(entry.error().orElseThrow());
                faults.add(fault);
                Stream.concat(
                                previous.texts().keySet().stream(),
                                keys.stream().map(Key::plainName).filter(names::contains))
                        .filter(name -> !given.contains(name))
                        .forEach(name -> keyOf(name).ifPresent(key -> fallBack(key, name, fault)));
                return;
            }
            Fault fault = entry.fault("there is no such key" + Suggestions.didYouMean(entry.key(), names));
            faults.add(fault);
            Suggestions.nearest(entry.key(), names)
                    .filter(name -> !given.contains(name))
                    .ifPresent(name -> keyOf(name).ifPresent(key -> fallBack(key, name, fault)));
        }

        private void fallBack(Key<?> key, String name, Fault fault) {
            key.closedValue()
                    .or(() -> Optional.ofNullable(previous.texts().get(name)))
                    .ifPresent(text -> texts.putIfAbsent(name, text));
            if (key.isVital() && !unsafe.contains(fault)) {
                unsafe.add(fault);
            }
        }
    }
}
