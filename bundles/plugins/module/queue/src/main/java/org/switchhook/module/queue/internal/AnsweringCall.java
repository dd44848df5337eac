package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Join;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.codec.SampleSource;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.meeting.Queues.Result;
import org.switchhook.meetings.NodeLink;

/** An agent on the line, who waits for one caller and is bridged to it. It runs on the agent's loop. */
final class AnsweringCall implements Cancellable {
    private final Dispatcher dispatcher;
    private final QueueBook book;
    private final Call call;
    private final String id;
    private final String queue;
    private final Duration patience;
    private final Map<String, String> greeting;
    private final Queues.Agent agent;
    private final List<Cancellable> whileWaiting = new ArrayList<>();

    /** The one for whose call the line waits, or to which it is bridged. */
    private Optional<Ticket> taken = Optional.empty();

    private Optional<Result> result = Optional.empty();
    private boolean bridged;
    private boolean overdue;

    AnsweringCall(
            Dispatcher dispatcher,
            Call call,
            String queue,
            Duration patience,
            Map<String, String> greeting,
            Queues.Agent agent) {
        this.dispatcher = dispatcher;
        this.book = dispatcher.book;
        this.call = call;
        this.id = call.details().id();
        this.queue = queue;
        this.patience = patience;
        this.greeting = Map.copyOf(greeting);
        this.agent = agent;
    }

    /** Comes to the queue on this node. One who was rung takes the caller whose number it was shown. */
    void enter() {
        if (result.isPresent() || call.line().state() == LineState.HANGUP) {
            cancel();
            return;
        }
        if (!book.isKnown(queue)) {
            finish(Result.UNKNOWN);
            return;
        }
        whileWaiting.add(book.agents.listen(call, this::look));
        whileWaiting.add(call.line().playMusic(book.setting(QueueKeys.MUSIC, queue)));
        whileWaiting.add(call.after(patience, () -> {
            overdue = true;
            look();
        }));
        whileWaiting.add(() -> {
            synchronized (book.lock()) {
                book.unseat(queue, id);
            }
            dispatcher.dispatch();
        });
        call.onEnd(this::withdraw);
        synchronized (book.lock()) {
            book.seat(queue, id);
            dispatcher
                    .roster
                    .onCall(id)
                    .flatMap(rung -> book.ticket(rung.duty().ticket()))
                    .filter(ticket -> ticket.state() == Ticket.State.WAITING
                            && ticket.queue().equals(queue))
                    .ifPresent(ticket -> book.give(ticket, id));
        }
        dispatcher.dispatch();
    }

    /** Goes to the queue on another node. */
    void travel(String node, Supplier<CompletionStage<String>> invitation) {
        if (result.isEmpty()) {
            whileWaiting.add(NodeLink.open(call, node, invitation.get(), Result.UNAVAILABLE, this::finish));
            call.onEnd(this::withdraw);
            agent.sentAway();
        }
    }

    @Override
    public void cancel() {
        finish(call.line().state() == LineState.HANGUP ? Result.HUNG_UP : Result.LEFT);
    }

    void finish(Result how) {
        if (result.isEmpty()) {
            result = Optional.of(how);
            if (taken.isPresent()) {
                call.line().stop();
            } else {
                report(how, Duration.ZERO);
            }
        }
    }

    private void look() {
        if (result.isPresent() || bridged) {
            return;
        }
        String key;
        Optional<Ticket> given;
        synchronized (book.lock()) {
            key = book.desk(queue).get(id);
            given = Optional.ofNullable(key).flatMap(book::ticket);
        }
        if (taken.isPresent() && (key == null || call.line().peer().isPresent())) {
            bridged = true;
            agent.bridged(
                    taken.get().arrival().alias(),
                    Duration.ofNanos(book.now() - taken.get().arrival().since()));
        } else if (taken.isPresent()
                && !given.filter(ticket -> ticket.state() == Ticket.State.READY)
                        .map(Ticket::key)
                        .equals(taken.map(Ticket::key))) {
            call.line().stop();
        } else if (taken.isEmpty() && given.isPresent()) {
            take(given.get());
        } else if (taken.isEmpty() && overdue) {
            finish(Result.TIMEOUT);
        }
    }

    private void take(Ticket ticket) {
        taken = Optional.of(ticket);
        call.line()
                .awaitJoin(
                        new Join(ticket.call(), Duration.ZERO, false),
                        Duration.ZERO,
                        rate -> SampleSource::silence,
                        this::parted);
        synchronized (book.lock()) {
            book.ticket(ticket.key())
                    .filter(current -> current.agent().equals(id))
                    .ifPresent(current -> book.put(current.withAgent(Ticket.State.READY, id, greeting)));
        }
        book.callers.nudge(ticket.call());
    }

    private void parted(Outcome outcome) {
        taken = Optional.empty();
        if (!outcome.position().isZero()) {
            report(Result.BRIDGED, outcome.position());
        } else if (result.isPresent() || outcome.status() == Outcome.Status.HUNG_UP) {
            report(result.orElse(Result.HUNG_UP), Duration.ZERO);
        } else {
            look();
        }
    }

    private void report(Result how, Duration talked) {
        result = Optional.of(how);
        withdraw();
        agent.finished(how, talked);
    }

    private void withdraw() {
        whileWaiting.forEach(Cancellable::cancel);
        whileWaiting.clear();
    }
}
