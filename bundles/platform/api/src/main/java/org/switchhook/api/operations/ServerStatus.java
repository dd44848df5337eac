package org.switchhook.api.operations;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.TrunkStatus;

/**
 * The server at one moment. Totals count from its start.
 *
 * @param compiled when the scripts were last compiled
 * @param schedule the name of the schedule's file
 * @param totals by the name of the driver
 * @param refused the calls that were turned away before they had a script
 * @param ended the calls that are over, by cause
 * @param loopLag the most that a media clock was late in the last five seconds
 */
public record ServerStatus(
        String node,
        String version,
        Instant started,
        Instant compiled,
        State state,
        String level,
        String schedule,
        int calls,
        int timeslots,
        Set<String> suspendedDrivers,
        Map<String, TrunkStatus.Totals> totals,
        long refused,
        Map<Cause, Long> ended,
        long packetsReceived,
        long packetsLost,
        Duration loopLag) {

    /** The lag to a tenth of a millisecond, as operators are shown it. */
    public double loopLagMillis() {
        return Math.round(loopLag.toNanos() / 1e5) / 10.0;
    }

    /** Whether new calls are taken. Later releases may add states. */
    public enum State {
        UP,
        /** Starting, or held up by a change of the platform. */
        STARTING,
        DRAINING,
        /** Draining, and about to stop. */
        STOPPING,
        /** The loops or the memory have no room for another call. */
        OVERLOADED
    }
}
