package org.switchhook.module.queue.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.call.Calls;
import org.switchhook.api.operations.CallControl;

/** Matches callers with agents. Any version of the plug-in may run it at any time, on any thread; the calls then act for themselves. */
final class Dispatcher {
    final QueueBook book;
    final Roster roster;
    final Callbacks callbacks;

    Dispatcher(QueueBook book, Calls calls, CallControl control) {
        this.book = book;
        roster = new Roster(book, calls);
        callbacks = new Callbacks(this, control);
    }

    void dispatch() {
        synchronized (book.lock()) {
            List<String> queues = book.busyQueues();
            queues.forEach(this::serveFromDesk);
            roster.settle();
            queues.forEach(this::ring);
        }
    }

    /** Agents who are already on the line come before those who would have to be rung. */
    private void serveFromDesk(String queue) {
        Iterator<String> waiting = idleAtDesk(queue).iterator();
        for (Iterator<Ticket> line = ticketsOf(queue); waiting.hasNext() && line.hasNext(); ) {
            Ticket ticket = line.next();
            if (ticket.state() == Ticket.State.WAITING) {
                book.give(ticket, waiting.next());
            } else if (callbacks.takesAnAgent(ticket)) {
                waiting.next();
            }
        }
    }

    private void ring(String queue) {
        Deque<Roster.Agent> free = new ArrayDeque<>(roster.free(queue));
        if (free.isEmpty()) {
            return;
        }
        Set<String> ringing =
                roster.onDuty().stream().map(agent -> agent.duty().ticket()).collect(Collectors.toSet());
        boolean all = book.setting(QueueKeys.STRATEGY, queue) == QueueKeys.Strategy.ALL;
        int keptAtDesk = idleAtDesk(queue).size();
        for (Iterator<Ticket> line = ticketsOf(queue); !free.isEmpty() && line.hasNext(); ) {
            Ticket ticket = line.next();
            if (ticket.state() == Ticket.State.WAITING && (all || !ringing.contains(ticket.key()))) {
                do {
                    roster.choose(free.remove(), ticket);
                } while (all && !free.isEmpty());
                book.callers.nudge(ticket.call());
            } else if (callbacks.takesAnAgent(ticket) && keptAtDesk-- <= 0) {
                free.remove();
            }
        }
    }

    private List<String> idleAtDesk(String queue) {
        return book.desk(queue).entrySet().stream()
                .filter(seat -> seat.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Reads only as many as are asked for, and the line may change meanwhile. */
    private Iterator<Ticket> ticketsOf(String queue) {
        return Stream.iterate(
                        book.line(queue).higher(""),
                        Objects::nonNull,
                        key -> book.line(queue).higher(key))
                .map(book::ticket)
                .filter(Optional::isPresent)
                .map(Optional::get)
                .iterator();
    }
}
