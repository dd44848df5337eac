package org.switchhook.api.meeting;

import java.util.List;

/**
 * A queue at one moment. Its totals count from when the server first knew it.
 *
 * @param size how many wait, those to be called back too
 * @param oldest the longest present wait, in seconds
 * @param overflowed how many found it full or waited too long
 * @param serviceLevel of those who were answered, hung up or waited too long, the share that was answered in time
 * @param callers in the order in which they are served
 */
public record QueueStatus(
        String name,
        int size,
        long oldest,
        long answered,
        long abandoned,
        long overflowed,
        double serviceLevel,
        List<Caller> callers,
        List<Agent> agents) {
    /**
     * One who waits.
     *
     * @param call the id of its call, or of the one that asked to be called back
     * @param state {@code waiting}, {@code answered}, {@code callback} or {@code calling}
     */
    public record Caller(int position, String call, String caller, int priority, long seconds, String state) {}

    /**
     * One who takes calls.
     *
     * @param agent its destination, or the id of its call if it has called in
     * @param state {@code free}, {@code ringing}, {@code talking}, {@code wrapup}, {@code paused} or {@code waiting}
     */
    public record Agent(String agent, String state) {}

    public QueueStatus {
        callers = List.copyOf(callers);
        agents = List.copyOf(agents);
    }

    /** How many of its agents are not paused. */
    public int available() {
        return (int)
                agents.stream().filter(agent -> !agent.state().equals("paused")).count();
    }
}
