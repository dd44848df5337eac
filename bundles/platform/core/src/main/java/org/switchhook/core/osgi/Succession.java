package org.switchhook.core.osgi;

import java.time.Duration;

/** Decides how long an active generation goes on once its original has gone or stopped. */
record Succession(PluginBundles originals) {
    /** Bridges the gap in which an update or a feature's upgrade has removed one version and not yet started the next. */
    static final Duration GRACE = Duration.ofSeconds(2);

    /** The same where nothing could stand in, so that giving up too early would refuse calls. */
    static final Duration LAST_VERSION_GRACE = Duration.ofSeconds(6);

    /**
     * Whether the generation of an original should still take new calls, rather than yield to a lower version or none.
     *
     * @param goneSince when the original went
     * @param quietSince when any bundle last changed
     */
    boolean goesOn(PluginBundle gone, long goneSince, long quietSince, long now) {
        boolean last = !gone.isInstalled() && originals.best(gone.name()).isEmpty();
        if (originals.isDismissed(gone)) {
            return last && originals.wantedButNotRunnable(gone.name()).findAny().isPresent();
        }
        return now - Math.max(goneSince, quietSince) < (last ? LAST_VERSION_GRACE : GRACE).toNanos()
                || hasBrokenSuccessor(gone, goneSince, last);
    }

    /** A broken version that came in its place, or at the moment it went, was meant to replace it and not to remove it. */
    private boolean hasBrokenSuccessor(PluginBundle gone, long goneSince, boolean last) {
        return originals
                .wantedButNotRunnable(gone.name())
                .anyMatch(broken -> last
                        || broken.location().equals(gone.location())
                        || (!gone.isInstalled()
                                && Math.abs(originals.firstSeen(broken) - goneSince) < GRACE.toNanos()));
    }
}
