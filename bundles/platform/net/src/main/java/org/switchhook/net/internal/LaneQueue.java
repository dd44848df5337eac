package org.switchhook.net.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.LaneStatus;

/** The work of one lane, running and waiting. Its owner guards it, and runs no plug-in's code meanwhile. */
final class LaneQueue {
    private final Deque<LaneJob<?>> waiting = new ArrayDeque<>();
    private final Set<LaneJob<?>> running = new HashSet<>();
    private Lane lane;
    private long done;
    private long refused;
    private long late;

    LaneQueue(Lane lane) {
        this.lane = lane;
    }

    /** Puts work at the end of the queue, and tells whether there was room. */
    boolean admit(LaneJob<?> job) {
        lane = job.lane();
        if (waiting.size() - Math.max(0, lane.threads() - running.size()) >= lane.waiting()) {
            refused++;
            return false;
        }
        return waiting.add(job);
    }

    /** The work that may begin. It is more than the newest only if that has raised the lane's limit. */
    List<LaneJob<?>> begin() {
        List<LaneJob<?>> begun = new ArrayList<>(1);
        for (LaneJob<?> job = next(); job != null; job = next()) {
            begun.add(job);
        }
        return begun;
    }

    /** The work that takes the thread of work that has ended. */
    @Nullable
    LaneJob<?> next(LaneJob<?> ended) {
        running.remove(ended);
        done++;
        return next();
    }

    private @Nullable LaneJob<?> next() {
        LaneJob<?> next = running.size() < lane.threads() ? waiting.poll() : null;
        if (next != null) {
            running.add(next);
        }
        return next;
    }

    /** The work that has just passed its deadline. What runs keeps its thread, so a stuck resource never gets more. */
    List<LaneJob<?>> takeLate(long now) {
        List<LaneJob<?>> overdue = new ArrayList<>();
        running.stream().filter(job -> job.becomesLate(now)).forEach(overdue::add);
        while (!waiting.isEmpty() && waiting.element().becomesLate(now)) {
            overdue.add(waiting.remove());
        }
        late += overdue.size();
        return overdue;
    }

    boolean isIdle() {
        return running.isEmpty();
    }

    boolean hasDeadlines() {
        return !isIdle() && !lane.deadline().isZero();
    }

    LaneStatus status() {
        return new LaneStatus(lane, running.size(), waiting.size(), done, refused, late);
    }
}
