package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.switchhook.api.call.Calls;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.server.Snapshot;

/** The agents who are rung. One may serve several queues, and is busy for all of them. Whoever uses it holds the book's lock. */
final class Roster {
    private static final int MOST_AGENTS = 5000;

    /** A telephone needs a moment to stop ringing before it is called again. */
    private static final Duration AFTER_CANCELLING = Duration.ofSeconds(1);

    /** How long an agent who has answered may take to accept the call. */
    private static final Duration TO_ACCEPT = Duration.ofMinutes(1);

    private final QueueBook book;
    private final Calls calls;
    private final Snapshot<Agent> agents;

    enum State {
        IDLE,
        /** The caller's call has yet to place the agent's. */
        CHOSEN,
        RINGING,
        TALKING
    }

    /** @param until when an idle agent may be rung again, or when one who is rung is given up; by the monotonic clock */
    record Duty(State state, String queue, String ticket, String call, long until) {}

    /**
     * @param logins whether it has logged in to a queue or out of it, which comes before the settings
     * @param idleSince with {@code lastRung}, by the monotonic clock, and the least value for never
     */
    record Agent(
            String destination, Map<String, Boolean> logins, boolean paused, Duty duty, long idleSince, long lastRung) {
        Agent with(Duty next) {
            return new Agent(destination, logins, paused, next, idleSince, lastRung);
        }

        Agent withPause(boolean pause) {
            return new Agent(destination, logins, pause, duty, idleSince, lastRung);
        }

        Agent withLogin(String queue, boolean in) {
            Map<String, Boolean> changed = new HashMap<>(logins);
            changed.put(queue, in);
            return new Agent(destination, changed, paused, duty, idleSince, lastRung);
        }
    }

    Roster(QueueBook book, Calls calls) {
        this.book = book;
        this.calls = calls;
        agents = book.server.snapshot("queue.agents", 1, Agent.class);
    }

    /** Those of the settings in their order, and then those who have logged in. */
    List<Agent> of(String queue) {
        Map<String, Agent> all = new TreeMap<>(agents.all());
        Stream<String> loggedIn = all.values().stream()
                .filter(agent -> agent.logins().getOrDefault(queue, false))
                .map(Agent::destination);
        return Stream.concat(book.setting(QueueKeys.AGENTS, queue).stream(), loggedIn)
                .distinct()
                .map(destination -> Objects.requireNonNullElseGet(all.get(destination), () -> fresh(destination)))
                .filter(agent -> agent.logins().getOrDefault(queue, true))
                .toList();
    }

    /** Whether this node knows something of a queue's agents that the settings do not tell another. */
    boolean hasTies(String queue) {
        List<String> configured = book.setting(QueueKeys.AGENTS, queue);
        return agents.all().values().stream()
                .anyMatch(agent -> agent.logins().containsKey(queue)
                        || (configured.contains(agent.destination())
                                && !stateOf(agent).equals("free")));
    }

    /** Those who may be rung, the next first. */
    List<Agent> free(String queue) {
        boolean inTurn = book.setting(QueueKeys.STRATEGY, queue) == QueueKeys.Strategy.TURN;
        return of(queue).stream()
                .filter(agent -> stateOf(agent).equals("free"))
                .sorted(Comparator.comparingLong(agent -> inTurn ? agent.lastRung() : agent.idleSince()))
                .toList();
    }

    String stateOf(Agent agent) {
        return switch (agent.duty().state()) {
            case CHOSEN, RINGING -> "ringing";
            case TALKING -> "talking";
            case IDLE -> agent.paused() ? "paused" : book.now() - agent.duty().until() < 0 ? "wrapup" : "free";
        };
    }

    List<Agent> onDuty() {
        return agents.all().values().stream()
                .filter(agent -> agent.duty().state() != State.IDLE)
                .toList();
    }

    Optional<Agent> onCall(String call) {
        return onDuty().stream()
                .filter(agent -> agent.duty().call().equals(call))
                .findFirst();
    }

    void login(String queue, String destination) {
        if (agents.size() >= MOST_AGENTS && agents.get(destination).isEmpty()) {
            throw new OperationException(Kind.UNAVAILABLE, "a server may have " + MOST_AGENTS + " agents");
        }
        save(agents.get(destination)
                .orElseGet(() -> fresh(destination))
                .withLogin(queue, true)
                .withPause(false));
    }

    void logout(String queue, Agent agent) {
        Agent out = agent.withLogin(queue, false);
        if (!book.setting(QueueKeys.AGENTS, queue).contains(agent.destination())) {
            out.logins().remove(queue);
        }
        save(out);
    }

    void save(Agent agent) {
        boolean inSettings =
                book.settings().texts().values().stream().anyMatch(text -> text.contains(agent.destination()));
        if (agent.logins().isEmpty() && agent.duty().state() == State.IDLE && !inSettings) {
            agents.remove(agent.destination());
        } else {
            agents.put(agent.destination(), agent);
        }
    }

    void choose(Agent agent, Ticket ticket) {
        long until = book.now()
                + book.setting(QueueKeys.RING, ticket.queue()).plus(TO_ACCEPT).toNanos();
        Duty duty = new Duty(State.CHOSEN, ticket.queue(), ticket.key(), "", until);
        save(new Agent(agent.destination(), agent.logins(), agent.paused(), duty, agent.idleSince(), book.now()));
    }

    void advance(Agent agent, State state, String call) {
        Duty duty = agent.duty();
        save(agent.with(new Duty(state, duty.queue(), duty.ticket(), call, duty.until())));
    }

    /** @param toBlame whether it could have answered, which a busy telephone could not */
    void missed(Agent agent, boolean toBlame) {
        String queue = agent.duty().queue();
        Agent resting = rested(agent, book.setting(QueueKeys.RETRY, queue));
        switch (toBlame ? book.setting(QueueKeys.NO_ANSWER, queue) : QueueKeys.NoAnswer.RETRY) {
            case RETRY -> save(resting);
            case PAUSE -> save(resting.withPause(true));
            case LOGOUT -> logout(queue, resting);
        }
    }

    /** Follows the agents' calls, and stops those that ring for a caller who no longer needs them. */
    void settle() {
        for (Agent agent : onDuty()) {
            Duty duty = agent.duty();
            boolean gone = duty.state() != State.CHOSEN
                    && book.server.findCall(duty.call()).isEmpty();
            if (duty.state() == State.TALKING) {
                if (gone) {
                    save(rested(agent, book.setting(QueueKeys.WRAP_UP, duty.queue())));
                }
            } else if (book.desk(duty.queue()).getOrDefault(duty.call(), "").isEmpty()) {
                settleRinging(agent, gone);
            }
        }
    }

    private void settleRinging(Agent agent, boolean gone) {
        Duty duty = agent.duty();
        Optional<Ticket.State> caller = book.ticket(duty.ticket()).map(Ticket::state);
        if (caller.filter(state -> state == Ticket.State.WAITING).isEmpty()) {
            cancel(
                    duty.call(),
                    caller.filter(state -> state == Ticket.State.TAKEN || state == Ticket.State.READY)
                            .isPresent());
            save(agent.with(idleFor(AFTER_CANCELLING)));
        } else if (gone || book.now() - duty.until() > 0) {
            cancel(duty.call(), false);
            missed(agent, true);
        }
    }

    void cancel(String call, boolean answeredElsewhere) {
        calls.withCall(call, ringing -> {
            if (answeredElsewhere) {
                ringing.cancelAsAnsweredElsewhere();
            } else {
                ringing.cancel();
            }
            return true;
        });
    }

    /** A miss too ends an idle time, or the same agent would be rung again before the others. */
    private Agent rested(Agent agent, Duration rest) {
        return new Agent(
                agent.destination(), agent.logins(), agent.paused(), idleFor(rest), book.now(), agent.lastRung());
    }

    private Agent fresh(String destination) {
        return new Agent(destination, Map.of(), false, idleFor(Duration.ZERO), Long.MIN_VALUE, Long.MIN_VALUE);
    }

    private Duty idleFor(Duration rest) {
        return new Duty(State.IDLE, "", "", "", book.now() + rest.toNanos());
    }
}
