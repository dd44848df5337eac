package org.switchhook.api.loop;

import java.time.Duration;

/**
 * The queue for one resource that can stall, such as a database or a web host. Lanes of one name are one lane, also
 * across the versions of a plug-in, and the limits of its latest work apply.
 *
 * @param name what operators see
 * @param threads how much work may run at once; with one, it runs in order
 * @param waiting how much more may wait
 * @param deadline how long work may wait and run in all; zero for no limit
 */
public record Lane(String name, int threads, int waiting, Duration deadline) {
    public Lane {
        if (name.isEmpty() || threads < 1 || waiting < 0 || deadline.isNegative()) {
            throw new IllegalArgumentException("the lane '" + name + "' needs a name, a thread and no negative limit");
        }
    }

    /** A lane that runs its work in order and drops none, for an owner who bounds what it submits. */
    public static Lane serial(String name) {
        return new Lane(name, 1, Integer.MAX_VALUE, Duration.ZERO);
    }
}
