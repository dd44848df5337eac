package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Join;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.QueueTerms;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.meeting.Queues.Result;
import org.switchhook.api.server.FileName;
import org.switchhook.config.Key;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.NodeLink;

/** One caller's time in a queue. It runs on the call's loop: it rings the agents who are chosen for it, and joins the one who takes it. */
final class WaitingCall implements Queues.Waiting {
    private static final EventType ENTERED = EventType.kept("queue.entered");
    private static final EventType ANSWERED = EventType.kept("queue.answered");
    private static final EventType LEFT = EventType.kept("queue.left");
    private static final Fact<Long> SECONDS = Fact.count("seconds");
    private static final Fact<String> AGENT = Fact.text("agent");
    private static final Fact<String> HOW = Fact.text("how");
    private static final Duration BETWEEN_LOOKS_AT_BRIDGE = Duration.ofMillis(10);

    private final Dispatcher dispatcher;
    private final QueueBook book;
    private final Call call;
    private final String queue;
    private final QueueTerms terms;
    private final Queues.Caller caller;
    private final Announcer announcer;
    private final List<Cancellable> whileWaiting = new ArrayList<>();

    private Optional<Ticket.Arrival> arrival = Optional.empty();
    private Queues.Place place = new Queues.Place(0, 0, 0, Duration.ZERO, Duration.ZERO);
    private Optional<Recorder> recording = Optional.empty();
    private Cancellable music = () -> {};
    private Optional<Result> result = Optional.empty();
    private boolean called;
    private boolean joining;
    private boolean served;
    private boolean overdue;

    WaitingCall(Dispatcher dispatcher, Call call, String queue, QueueTerms terms, Queues.Caller caller) {
        this.dispatcher = dispatcher;
        this.book = dispatcher.book;
        this.call = call;
        this.queue = queue;
        this.terms = terms;
        this.caller = caller;
        announcer = new Announcer(
                call,
                terms.message(),
                () -> place().position(),
                () -> Duration.ofMillis(book.totalsOf(queue).millisPerPlace()));
        call.onEnd(() -> withdraw(Result.HUNG_UP));
    }

    /** Enters the queue on this node. */
    void enter() {
        begin(this::takeTicket);
    }

    /** Goes on with the ticket for which the call was made. */
    void resume(String key) {
        begin(() -> {
            arrival = book.ticket(key).filter(ticket -> !ticket.isPresent()).map(Ticket::arrival);
            return arrival.isPresent() ? Optional.empty() : Optional.of(Result.REMOVED);
        });
    }

    /** Goes to the queue on another node. */
    void travel(String node, Supplier<CompletionStage<String>> invitation) {
        if (result.isEmpty()) {
            whileWaiting.add(NodeLink.open(call, node, invitation.get(), Result.UNAVAILABLE, this::finish));
        }
    }

    @Override
    public Queues.Place place() {
        synchronized (book.lock()) {
            arrival.filter(own -> book.line(queue).contains(own.key()))
                    .ifPresent(own -> place = new Queues.Place(
                            book.line(queue).headSet(own.key()).size() + 1,
                            book.line(queue).size(),
                            limit(),
                            Duration.ofNanos(book.now() - own.since()),
                            Duration.ofMillis(book.totalsOf(queue).averageMillis())));
        }
        return place;
    }

    @Override
    public void cancel() {
        finish(hasHungUp() ? Result.HUNG_UP : Result.LEFT);
    }

    void finish(Result how) {
        if (result.isPresent()) {
            return;
        }
        if (joining) {
            result = Optional.of(how);
            call.line().stop();
        } else {
            report(how);
        }
    }

    private void begin(Supplier<Optional<Result>> admission) {
        if (result.isPresent() || hasHungUp()) {
            cancel();
            return;
        }
        Optional<Result> refusal;
        synchronized (book.lock()) {
            refusal = admission.get();
            arrival.ifPresent(own -> {
                whileWaiting.add(book.callers.listen(call, this::look));
                book.put(Ticket.waiting(own, call));
            });
        }
        if (refusal.isPresent()) {
            finish(refusal.get());
            return;
        }
        call.publish(ENTERED, queue, Facts.NONE);
        Duration longest = chosen(terms.waitSeconds(), QueueKeys.WAIT);
        if (!longest.isZero()) {
            whileWaiting.add(call.after(longest.minus(place().waited()), () -> {
                overdue = true;
                look();
            }));
        }
        dispatcher.dispatch();
        await();
    }

    private Optional<Result> takeTicket() {
        if (!terms.opens() && !book.isKnown(queue)) {
            return Optional.of(Result.UNKNOWN);
        }
        if (!book.open(queue)) {
            return Optional.of(Result.FULL);
        }
        arrival = book.lastPlaceOf(queue, terms.alias())
                .filter(last -> terms.keepsPlace())
                .map(Ticket::arrival);
        if (arrival.isEmpty() && book.line(queue).size() >= limit()) {
            book.ticket(book.line(queue).first()).ifPresent(dispatcher.callbacks::dropIfLapsed);
            if (book.line(queue).size() >= limit()) {
                book.count(queue, totals -> totals.with(Result.FULL));
                return Optional.of(Result.FULL);
            }
        }
        CallOffer offer = call.details().offer();
        arrival = arrival.or(() -> Optional.of(book.newArrival(
                queue, terms.alias(), offer.isOutgoing() ? offer.dialed() : offer.caller(), terms.priority())));
        return Optional.empty();
    }

    private void await() {
        called = false;
        music = call.line().playMusic(terms.music().isEmpty() ? book.setting(QueueKeys.MUSIC, queue) : terms.music());
        announcer.every(chosen(terms.announceSeconds(), QueueKeys.ANNOUNCE));
        caller.waiting();
        call.post(this::look);
    }

    private Optional<Ticket> ticket() {
        return arrival.flatMap(own -> book.ticket(own.key()));
    }

    private void look() {
        if (result.isPresent() || joining) {
            return;
        }
        Optional<Ticket> ticket = ticket();
        if (ticket.filter(this::isOwn).isEmpty()) {
            finish(ticket.isEmpty() ? Result.REMOVED : Result.CALL_BACK);
        } else if (ticket.get().state() == Ticket.State.READY && !called) {
            called = true;
            music.cancel();
            announcer.stop(() -> caller.called(ticket.get().greeting(), this::join));
        } else if (ticket.get().state() == Ticket.State.WAITING && overdue && !called) {
            finish(Result.TIMEOUT);
        } else {
            AgentCall.placeChosen(dispatcher, call, ticket.get());
        }
    }

    private boolean isOwn(Ticket ticket) {
        return ticket.isPresent() && ticket.call().equals(call.details().id());
    }

    private void join() {
        if (result.isPresent()) {
            return;
        }
        Optional<Ticket> ready = ticket().filter(ticket -> isOwn(ticket) && ticket.state() == Ticket.State.READY);
        if (ready.isEmpty()) {
            await();
            return;
        }
        joining = true;
        call.line().join(new Join(ready.get().agent(), Duration.ZERO, true), outcome -> parted(ready.get(), outcome));
        awaitBridge(ready.get());
    }

    /** The line reports only the end of a bridge. */
    private void awaitBridge(Ticket ticket) {
        if (call.line().peer().isPresent()) {
            serve(ticket);
            record();
        } else if (joining) {
            call.after(BETWEEN_LOOKS_AT_BRIDGE, () -> awaitBridge(ticket));
        }
    }

    private void serve(Ticket ticket) {
        if (served) {
            return;
        }
        served = true;
        Duration waited = place().waited();
        String agent;
        synchronized (book.lock()) {
            book.unseat(queue, ticket.agent());
            book.remove(ticket);
            book.forgetPlace(terms.alias());
            book.count(
                    queue,
                    totals -> totals.withAnswer(
                            waited,
                            ticket.arrival().position(),
                            waited.compareTo(book.setting(QueueKeys.LEVEL, queue)) <= 0));
            Optional<Roster.Agent> rung = dispatcher.roster.onCall(ticket.agent());
            rung.ifPresent(found -> dispatcher.roster.advance(found, Roster.State.TALKING, ticket.agent()));
            agent = rung.map(Roster.Agent::destination).orElse(ticket.agent());
        }
        call.publish(ANSWERED, queue, Facts.of(SECONDS, waited.toSeconds()).and(AGENT, agent));
    }

    private void record() {
        FileName file = FileName.of("calls/" + call.details().id() + "-"
                + UUID.randomUUID().toString().substring(0, 8) + ".wav");
        try {
            recording = book.setting(QueueKeys.RECORD, queue)
                    .map(channels -> call.line().recordInBackground(file, channels));
        } catch (IllegalStateException e) {
            call.warn("the conversation is not recorded: " + e.getMessage());
        }
    }

    private void parted(Ticket ticket, Outcome outcome) {
        joining = false;
        recording.ifPresent(Recorder::stop);
        if (!outcome.position().isZero()) {
            serve(ticket);
            report(Result.BRIDGED);
        } else if (result.isPresent() || hasHungUp()) {
            report(result.orElse(Result.HUNG_UP));
        } else {
            synchronized (book.lock()) {
                ticket().filter(current -> current.agent().equals(ticket.agent()))
                        .ifPresent(current -> {
                            book.release(current);
                            book.put(current.withAgent(Ticket.State.WAITING, "", Map.of()));
                        });
            }
            await();
        }
    }

    private void report(Result how) {
        withdraw(how);
        announcer.stop(() -> caller.left(how));
    }

    private void withdraw(Result how) {
        result = Optional.of(how);
        music.cancel();
        if (whileWaiting.isEmpty()) {
            return;
        }
        whileWaiting.forEach(Cancellable::cancel);
        whileWaiting.clear();
        if (!served) {
            call.publish(
                    LEFT,
                    queue,
                    Facts.of(HOW, Names.word(how)).and(SECONDS, place().waited().toSeconds()));
            synchronized (book.lock()) {
                ticket().filter(this::isOwn).ifPresent(ticket -> {
                    book.remove(ticket);
                    book.rememberPlace(ticket);
                    book.count(queue, totals -> totals.with(how));
                });
            }
            dispatcher.dispatch();
        }
    }

    private boolean hasHungUp() {
        return call.line().state() == LineState.HANGUP;
    }

    private int limit() {
        return terms.limit() < 1
                ? book.setting(QueueKeys.LIMIT, queue)
                : Math.min(terms.limit(), QueueKeys.MOST_CALLERS);
    }

    private Duration chosen(long seconds, Key<Duration> otherwise) {
        return seconds < 0 ? book.setting(otherwise, queue) : Duration.ofSeconds(seconds);
    }
}
