package org.switchhook.api.event;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The name and type of one value of an event or a record. Values are kept as JSON has them, so they outlive the plug-in
 * that gave them, and can be stored and sent to another node.
 */
public final class Fact<T> {
    private final String name;
    private final boolean confidential;
    private final Function<T, Object> write;
    private final Function<Object, Optional<T>> read;
    private final Optional<T> absent;

    private Fact(
            String name,
            boolean confidential,
            Function<T, Object> write,
            Function<Object, Optional<T>> read,
            Optional<T> absent) {
        if (!name.matches("[a-z][A-Za-z0-9]{0,63}")) {
            throw new IllegalArgumentException("a fact's name is up to 64 letters and digits, such as packetsLost");
        }
        this.name = name;
        this.confidential = confidential;
        this.write = write;
        this.read = read;
        this.absent = absent;
    }

    /** Text, which is empty where it was not given. */
    public static Fact<String> text(String name) {
        return plain(name, String.class, text -> text, "");
    }

    /** A whole number, which is 0 where it was not given. */
    public static Fact<Long> count(String name) {
        return plain(name, Number.class, Number::longValue, 0L);
    }

    /** A measure, which is 0 where it was not given. One that is not finite is kept as 0, as JSON has no such number. */
    public static Fact<Double> measure(String name) {
        return new Fact<>(
                name,
                false,
                value -> Double.isFinite(value) ? value : 0.0,
                value -> as(Number.class, value).map(Number::doubleValue),
                Optional.of(0.0));
    }

    /** True or false, which is false where it was not given. */
    public static Fact<Boolean> flag(String name) {
        return plain(name, Boolean.class, flag -> flag, false);
    }

    /** Some texts. */
    public static Fact<List<String>> texts(String name) {
        return new Fact<>(
                name,
                false,
                List::copyOf,
                value -> value instanceof List<?> items
                        ? Optional.of(items.stream().map(String::valueOf).toList())
                        : Optional.empty(),
                Optional.of(List.of()));
    }

    /** A constant, kept as its name in lower case. */
    public static <E extends Enum<E>> Fact<E> word(String name, E absent) {
        return new Fact<>(
                name,
                false,
                constant -> constant.name().toLowerCase(Locale.ROOT),
                value -> Stream.of(absent.getDeclaringClass().getEnumConstants())
                        .filter(constant -> constant.name().equalsIgnoreCase(value.toString()))
                        .findFirst(),
                Optional.of(absent));
    }

    /** An object for the observers in this process, which is never shown, stored or sent. */
    public static <T> Fact<T> confidential(String name, Class<T> type) {
        return new Fact<>(name, true, value -> value, value -> as(type, value), Optional.empty());
    }

    private static <S, T> Fact<T> plain(String name, Class<S> kept, Function<S, T> read, T absent) {
        return new Fact<>(name, false, value -> value, value -> as(kept, value).map(read), Optional.of(absent));
    }

    private static <T> Optional<T> as(Class<T> type, Object value) {
        return type.isInstance(value) ? Optional.of(type.cast(value)) : Optional.empty();
    }

    /** As operators see it. */
    public String name() {
        return name;
    }

    boolean isConfidential() {
        return confidential;
    }

    Object write(T value) {
        return write.apply(value);
    }

    T read(Optional<Object> kept) {
        return kept.flatMap(read)
                .or(() -> absent)
                .orElseThrow(() -> new IllegalArgumentException("there is no fact " + name));
    }
}
