package org.switchhook.core.plugin;

import java.time.Duration;
import org.switchhook.api.operations.PluginStatus;

/**
 * How the calls of one version have gone.
 *
 * @param nanosPerCall the time that a call spent on its loop, on average
 */
public record Tally(long calls, long faults, long nanosPerCall) {
    public static final Tally NONE = new Tally(0, 0, 0);

    private static final int FEWEST_FAULTS = 5;
    private static final double LEAST_RATIO = 1.5;

    /** Chance alone reaches this G about once in 4,000 looks, and a probation looks after each fault. */
    private static final double LEAST_G = 12;

    /** A version with few calls and no fault cannot be told from a bad one by statistics, and counts as below this rate. */
    private static final double RATE_OF_STRAYS = 0.01;

    /** By the G-test, which unlike the z-test holds for a handful of faults. */
    public boolean isClearlyWorseThan(Tally other) {
        if (faults < FEWEST_FAULTS || rate() < LEAST_RATIO * other.rate()) {
            return false;
        }
        if (other.faults == 0 && rate() >= RATE_OF_STRAYS) {
            return true;
        }
        double pooled = (double) (faults + other.faults) / (calls + other.calls);
        return 2 * (logLikelihoodAgainst(pooled) + other.logLikelihoodAgainst(pooled)) >= LEAST_G;
    }

    private double logLikelihoodAgainst(double pooled) {
        return (faults == 0 ? 0 : faults * Math.log(rate() / pooled))
                + (faults >= calls ? 0 : (calls - faults) * Math.log((1 - rate()) / (1 - pooled)));
    }

    /** Whether most of its calls fail, and more than by chance. */
    public boolean isFailing() {
        return faults >= 3 && 2 * faults >= calls;
    }

    public PluginStatus.Figures toFigures(String trace) {
        return new PluginStatus.Figures(calls, faults, Duration.ofNanos(nanosPerCall), trace);
    }

    private double rate() {
        return (double) faults / Math.max(1, calls);
    }

    @Override
    public String toString() {
        return faults + " of " + calls;
    }
}
