package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.switchhook.api.meeting.QueueStatus;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.text.Texts;
import org.switchhook.meetings.Names;
import org.switchhook.text.Strings;

/** Carries out the orders for the queues of this node, and describes them. Any thread. */
final class QueueOrders {
    private static final int LONGEST_DESTINATION = 255;

    private final Dispatcher dispatcher;
    private final QueueBook book;
    private final Roster roster;

    QueueOrders(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        book = dispatcher.book;
        roster = dispatcher.roster;
    }

    QueueStatus obey(String queue, Queues.Order order, String subject, String number) {
        synchronized (book.lock()) {
            if (order != Queues.Order.LOGIN && !book.isKnown(queue)) {
                throw new OperationException(Kind.UNKNOWN, "there is no queue " + Strings.cut(queue, 128));
            }
            switch (order) {
                case SHOW -> {}
                case LOGIN -> login(queue, subject);
                case LOGOUT -> roster.logout(queue, agent(queue, subject));
                case PAUSE, RESUME -> roster.save(agent(queue, subject).withPause(order == Queues.Order.PAUSE));
                case REMOVE -> {
                    Ticket ticket = waiting(queue, subject).orElseThrow(() -> absent(queue, "caller", subject));
                    book.remove(ticket);
                    book.forgetPlace(ticket.arrival().alias());
                    book.callers.nudge(ticket.call());
                }
                case CALL_BACK ->
                    dispatcher.callbacks.keep(
                            waiting(queue, subject)
                                    .or(() -> book.lastPlaceOf(queue, subject))
                                    .orElseThrow(() -> absent(queue, "caller", subject)),
                            number);
            }
            dispatcher.dispatch();
            return statusOf(queue);
        }
    }

    List<QueueStatus> list() {
        return book.names().stream().map(this::statusOf).toList();
    }

    private QueueStatus statusOf(String queue) {
        synchronized (book.lock()) {
            List<QueueStatus.Caller> callers = new ArrayList<>();
            for (Ticket ticket : book.ticketsOf(queue)) {
                if (!dispatcher.callbacks.dropIfLapsed(ticket)) {
                    callers.add(describe(ticket, callers.size() + 1));
                }
            }
            List<QueueStatus.Agent> agents = new ArrayList<>();
            roster.of(queue)
                    .forEach(agent -> agents.add(new QueueStatus.Agent(agent.destination(), roster.stateOf(agent))));
            book.desk(queue).keySet().stream()
                    .filter(call -> roster.onCall(call).isEmpty())
                    .forEach(call -> agents.add(new QueueStatus.Agent(call, "waiting")));
            Totals totals = book.totalsOf(queue);
            long oldest = callers.stream()
                    .mapToLong(QueueStatus.Caller::seconds)
                    .max()
                    .orElse(0);
            return new QueueStatus(
                    queue,
                    callers.size(),
                    oldest,
                    totals.answered(),
                    totals.abandoned(),
                    totals.refused() + totals.timedOut(),
                    totals.serviceLevel(),
                    callers,
                    agents);
        }
    }

    private QueueStatus.Caller describe(Ticket ticket, int position) {
        Ticket.Arrival arrival = ticket.arrival();
        String state = switch (ticket.state()) {
            case TAKEN, READY -> "answered";
            default -> Names.word(ticket.state());
        };
        return new QueueStatus.Caller(
                position,
                ticket.isPresent() ? ticket.call() : arrival.alias(),
                arrival.caller(),
                arrival.priority(),
                Duration.ofNanos(book.now() - arrival.since()).toSeconds(),
                state);
    }

    private void login(String queue, String destination) {
        if (destination.isBlank() || destination.length() > LONGEST_DESTINATION || !Texts.isPrintable(destination)) {
            throw new OperationException(
                    Kind.INVALID,
                    "'" + Strings.cut(destination, LONGEST_DESTINATION) + "' is not the destination of an agent");
        }
        if (!book.open(queue)) {
            throw new OperationException(Kind.UNAVAILABLE, "there are too many queues in use for another");
        }
        roster.login(queue, destination);
    }

    private Roster.Agent agent(String queue, String destination) {
        return roster.of(queue).stream()
                .filter(agent -> agent.destination().equals(destination))
                .findFirst()
                .orElseThrow(() -> absent(queue, "agent", destination));
    }

    private Optional<Ticket> waiting(String queue, String name) {
        return book.ticketsOf(queue).stream()
                .filter(ticket -> !name.isEmpty()
                        && (ticket.call().equals(name)
                                || ticket.arrival().alias().equals(name)))
                .findFirst();
    }

    private static OperationException absent(String queue, String kind, String name) {
        return new OperationException(
                Kind.UNKNOWN, "the queue " + queue + " has no " + kind + " " + Strings.cut(name, LONGEST_DESTINATION));
    }
}
