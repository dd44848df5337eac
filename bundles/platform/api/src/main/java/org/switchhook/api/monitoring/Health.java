package org.switchhook.api.monitoring;

import java.util.HashMap;
import java.util.Map;

/**
 * How one part of the server is. Anybody may see all of it but the reason, which is for the administrator.
 *
 * @param part one word, such as {@code records}
 * @param figures numbers and booleans, which become members of the answer of {@code /health}
 */
public record Health(String part, Status status, String reason, Map<String, Object> figures) {
    /** From the best to the worst. */
    public enum Status {
        UP,
        /** It needs an operator, and calls should still come. */
        DEGRADED,
        /** A balancer should send calls elsewhere. */
        DOWN
    }

    public Health {
        figures = Map.copyOf(figures);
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
