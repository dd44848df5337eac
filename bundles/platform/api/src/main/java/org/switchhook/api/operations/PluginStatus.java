package org.switchhook.api.operations;

import java.time.Duration;
import java.util.List;

/**
 * One version of a plug-in.
 *
 * @param name its symbolic name
 * @param kind such as {@code codec} or {@code driver}
 * @param generation the number of its running copy, or 0 if it has none
 * @param calls the ids of the calls that hold it
 * @param reason why it failed or is not active, or empty text
 */
public record PluginStatus(
        String name,
        String kind,
        String version,
        State state,
        int generation,
        List<String> calls,
        String reason,
        Figures figures) {
    /**
     * How its calls have gone since it started, or until it was taken back.
     *
     * @param served the calls that have begun with it
     * @param faults those of them that failed in it
     * @param cpuPerCall the time that those which have ended spent on their loops, on average
     * @param trace the stack of its first fault, or empty text
     */
    public record Figures(long served, long faults, Duration cpuPerCall, String trace) {}

    /** The states of a version. */
    public enum State {
        /** New calls get it. */
        ACTIVE,
        /** A share of new calls get it. */
        TRIAL,
        /** Superseded or removed, and still serving the calls that began with it. */
        DRAINING,
        /** Installed and not running. */
        STANDBY,
        /** It could not take over, or has been taken back. */
        FAILED
    }
}
