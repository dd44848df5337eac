package org.switchhook.api.event;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Values by their {@link Fact}s, in the order in which they were given. It never changes. */
public final class Facts {
    /** No facts. */
    public static final Facts NONE = new Facts();

    private final Map<String, Object> shown;
    private final transient Map<String, Object> confidential;

    private Facts() {
        this(Map.of(), Map.of());
    }

    private Facts(Map<String, Object> shown, Map<String, Object> confidential) {
        this.shown = shown;
        this.confidential = confidential;
    }

    /** One fact. */
    public static <T> Facts of(Fact<T> fact, T value) {
        return NONE.and(fact, value);
    }

    /** The facts that {@link #shown()} gave. */
    public static Facts from(Map<String, ?> shown) {
        return new Facts(new LinkedHashMap<>(shown), Map.of());
    }

    /** These facts and one more, which replaces one of its name. */
    public <T> Facts and(Fact<T> fact, T value) {
        Map<String, Object> more = new LinkedHashMap<>(fact.isConfidential() ? confidential : shown);
        more.put(fact.name(), fact.write(value));
        return fact.isConfidential() ? new Facts(shown, more) : new Facts(more, confidential);
    }

    /** The value of a fact. */
    public <T> T get(Fact<T> fact) {
        return fact.read(Optional.ofNullable((fact.isConfidential() ? confidential : shown).get(fact.name())));
    }

    /** All but the confidential ones, as texts, numbers, flags and lists of texts. */
    public Map<String, Object> shown() {
        return Collections.unmodifiableMap(shown);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Facts facts && shown.equals(facts.shown);
    }

    @Override
    public int hashCode() {
        return shown.hashCode();
    }

    @Override
    public String toString() {
        return shown.toString();
    }
}
