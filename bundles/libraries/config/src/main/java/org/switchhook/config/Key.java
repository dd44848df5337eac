package org.switchhook.config;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.text.Strings;

/**
 * One declared setting. In its name a word in capitals stands for any name, and brackets enclose what may be left out:
 * {@code DATABASE.url}, {@code token[.SCRIPT]}. The methods that return it belong to its declaration.
 */
public final class Key<T> {
    private final String name;
    private final Pattern pattern;
    private final ValueType<T> type;
    private final String byDefault;
    private final String meaning;
    private boolean secret;
    private boolean vital;
    private boolean mayBeEmpty;
    private Optional<String> closed = Optional.empty();
    private Optional<String> variable = Optional.empty();

    Key(String name, ValueType<T> type, String byDefault, String meaning) {
        this.name = name;
        this.pattern = Pattern.compile(
                name.replace(".", "\\.").replace("[", "(?:").replace("]", ")?").replaceAll("[A-Z]+", ".+"));
        this.type = type;
        this.byDefault = byDefault;
        this.meaning = meaning;
        this.secret = type.equals(ValueType.SECRET);
    }

    /** Its value is never shown. */
    public Key<T> secret() {
        secret = true;
        return this;
    }

    /** It is a protection with no safe value, so a bad one is refused unless an earlier one can stay. */
    public Key<T> vital() {
        vital = true;
        return this;
    }

    /** It is a protection, and this value takes the place of a bad one. */
    public Key<T> closed(String value) {
        closed = Optional.of(value);
        return this;
    }

    /** An empty value means none, and not the default. */
    public Key<T> mayBeEmpty() {
        mayBeEmpty = true;
        return this;
    }

    /** A variable of the environment overrides it. */
    public Key<T> variable(String variableName) {
        variable = Optional.of(variableName);
        return this;
    }

    /**
     * Its value in a section that is used whole or not at all.
     *
     * @throws IllegalArgumentException if it is bad; the message names the key
     */
    public Optional<T> findIn(Map<String, String> section) {
        IniFile.Entry entry = IniFile.Entry.of("", name, section.getOrDefault(name, ""));
        objectionTo(entry).ifPresent(objection -> {
            throw new IllegalArgumentException(entry.fault(objection).message());
        });
        return Optional.of(textOf(entry)).filter(text -> !text.isEmpty()).map(type::parse);
    }

    /** The same for a key that has a default or must be given. */
    public T in(Map<String, String> section) {
        return findIn(section)
                .orElseThrow(
                        () -> new IllegalArgumentException(name + " is missing: it must be " + type.description()));
    }

    /** As it is declared. */
    public String name() {
        return name;
    }

    /** Without the part that may be left out. */
    public String plainName() {
        return name.replaceFirst("\\[.*]", "");
    }

    /** What it may hold. */
    public ValueType<T> type() {
        return type;
    }

    /** Its default as it would be written; empty text for none. */
    public String byDefault() {
        return byDefault;
    }

    /** Whether its value must not be shown. */
    public boolean isSecret() {
        return secret;
    }

    /** Its meaning and its traits, in whole sentences. */
    public String description() {
        return meaning
                + variable.map(overriding -> " `" + overriding + "` overrides it.")
                        .orElse("")
                + closed.map(value -> " A bad value counts as " + (value.isEmpty() ? "none" : "`" + value + "`") + ".")
                        .orElse("")
                + (vital ? " A bad value never gives way to the default." : "");
    }

    @Override
    public String toString() {
        return plainName();
    }

    boolean protects() {
        return vital || secret || closed.isPresent();
    }

    boolean isVital() {
        return vital;
    }

    Optional<String> closedValue() {
        return closed;
    }

    /** The variable of the environment that overrides it. */
    public Optional<String> overridingVariable() {
        return variable;
    }

    boolean matches(String written) {
        return pattern.matcher(written).matches();
    }

    String nameFor(String scope) {
        return name.replaceAll("[\\[\\]]", "").replaceFirst("[A-Z]+", Matcher.quoteReplacement(Strings.lower(scope)));
    }

    /** The text that an entry gives it. */
    String textOf(IniFile.Entry entry) {
        return entry.value().isEmpty() && !mayBeEmpty ? byDefault : entry.value();
    }

    /** What is wrong with an entry, in words that show no secret. */
    public Optional<String> objectionTo(IniFile.Entry entry) {
        if (entry.error().isPresent()) {
            return entry.error();
        }
        if (entry.commented() && type.equals(ValueType.SECRET)) {
            return Optional.of("its # or ; may begin a comment or belong to it; put the value in quotes");
        }
        if (entry.value().isEmpty()) {
            // An empty variable or file is more likely a mishap than a wish for the default.
            return entry.written().isEmpty() || !(vital || closed.isPresent())
                    ? Optional.empty()
                    : Optional.of(entry.written() + " is empty");
        }
        try {
            type.parse(entry.value());
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(
                    secret || !entry.value().equals(entry.written())
                            ? "it must be " + type.description()
                            : String.valueOf(e.getMessage()));
        }
    }
}
