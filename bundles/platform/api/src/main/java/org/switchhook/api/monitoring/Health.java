package org.switchhook.api.monitoring;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How one part of the server is. Anybody may see all of it but the reason, which is for the administrator.
 *
 * @param part one word, such as {@code records}
 * @param reason of which the first 1,000 characters are kept
 * @param figures up to 32 booleans, ints, longs and doubles, each named by one word, which become members of the answer of
 *     {@code /health}
 */
public record Health(String part, Status status, String reason, Map<String, Object> figures) {
    private static final int LONGEST_REASON = 1000;
    private static final int MOST_FIGURES = 32;
    private static final Pattern WORD = Pattern.compile("[\\w.-]{1,255}");
    private static final Set<Class<?>> FIGURES = Set.of(Boolean.class, Integer.class, Long.class, Double.class);

    /** From the best to the worst. */
    public enum Status {
        UP,
        /** It needs an operator, and calls should still come. */
        DEGRADED,
        /** A balancer should send calls elsewhere. */
        DOWN
    }

    /** It refuses what {@code /health} could not show, so that the check fails and not that page. */
    public Health {
        Objects.requireNonNull(status, "a part needs a status");
        figures = Map.copyOf(figures);
        if (!WORD.matcher(part).matches()) {
            throw new IllegalArgumentException(
                    "a part's name is one word of up to 255 letters, digits, dots and hyphens");
        }
        if (figures.size() > MOST_FIGURES
                || !figures.keySet().stream().allMatch(WORD.asMatchPredicate())
                || !figures.values().stream().map(Object::getClass).allMatch(FIGURES::contains)) {
            throw new IllegalArgumentException(
                    part + " may have " + MOST_FIGURES + " figures, each a number or a boolean that one word names");
        }
        reason = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
    }

    /** All is well. */
    public static Health up(String part) {
        return new Health(part, Status.UP, "", Map.of());
    }

    /** See {@link Status#DEGRADED}. */
    public static Health degraded(String part, String reason) {
        return new Health(part, Status.DEGRADED, reason, Map.of());
    }

    /** See {@link Status#DOWN}. */
    public static Health down(String part, String reason) {
        return new Health(part, Status.DOWN, reason, Map.of());
    }

    /** The same with one more figure. */
    public Health with(String name, Object figure) {
        Map<String, Object> more = new HashMap<>(figures);
        more.put(name, figure);
        return new Health(part, status, reason, more);
    }
}
