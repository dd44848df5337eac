package org.switchhook.module.queue.internal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.meeting.QueueTerms;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.server.FileName;
import org.switchhook.meetings.Results;
import org.switchhook.text.Strings;
import org.switchhook.text.Withheld;

/** Calls back those who have kept their place, once it is their turn and an agent is free. Whoever uses it holds the book's lock. */
final class Callbacks {
    private static final int ATTEMPTS = 3;
    private static final Duration RINGING = Duration.ofSeconds(30);
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMinutes(2);
    private static final Duration LONGEST_KEPT = Duration.ofHours(4);
    private static final Lane DIALLING = new Lane("queue-callbacks", 4, QueueKeys.MOST_CALLERS, Duration.ofSeconds(20));
    private static final Logger LOG = LoggerFactory.getLogger(Callbacks.class);

    private final Dispatcher dispatcher;
    private final QueueBook book;
    private final CallControl control;

    Callbacks(Dispatcher dispatcher, CallControl control) {
        this.dispatcher = dispatcher;
        this.book = dispatcher.book;
        this.control = control;
    }

    /** A caller's text must not choose a driver or a host, so only a number or a user's name is taken. */
    void keep(Ticket ticket, String given) {
        String number = given.isEmpty() ? ticket.arrival().caller() : given;
        if (!number.matches("\\+?[\\w*#.-]{1,40}") || Withheld.isPlaceholder(number)) {
            throw new OperationException(
                    Kind.INVALID, "'" + Strings.cut(number, 40) + "' is not a number that can be called back");
        }
        book.ticket(ticket.key()).ifPresent(book::release);
        // The caller needs a moment to hang up.
        long due = book.now() + RINGING.toNanos();
        book.put(ticket.away(Ticket.State.CALLBACK, "", ticket.callback().to(number, 0, due)));
        book.callers.nudge(ticket.call());
    }

    /** Calls a ticket's holder if that is due, and tells whether an agent must be kept for the answer. */
    boolean takesAnAgent(Ticket ticket) {
        if (ticket.isPresent() || dropIfLapsed(ticket)) {
            return false;
        }
        if (ticket.state() == Ticket.State.CALLING) {
            boolean ringing = ticket.call().isEmpty()
                    || book.server.findCall(ticket.call()).isPresent();
            if (!ringing) {
                failed(ticket, "nobody took it");
            }
            return ringing;
        }
        if (book.now() - ticket.callback().due() < 0) {
            return false;
        }
        dial(ticket);
        return true;
    }

    /** Tells whether it was dropped. */
    boolean dropIfLapsed(Ticket ticket) {
        boolean lapsed = ticket.state() == Ticket.State.CALLBACK
                && book.now() - ticket.arrival().since() > LONGEST_KEPT.toNanos();
        if (lapsed) {
            giveUp(ticket, "no agent was free within " + LONGEST_KEPT.toHours() + " hours");
        }
        return lapsed;
    }

    private void dial(Ticket ticket) {
        book.put(ticket.away(Ticket.State.CALLING, "", ticket.callback()));
        CallRequest request = new CallRequest(
                        ticket.callback().destination(),
                        "queue",
                        book.setting(QueueKeys.CALLER, ticket.queue()),
                        "",
                        RINGING,
                        Map.of(),
                        Map.of())
                .running(call -> answered(call, ticket));
        var unused = book.server
                .lanes()
                .submit(DIALLING, () -> control.dial(request))
                .whenComplete((id, failure) -> {
                    synchronized (book.lock()) {
                        book.ticket(ticket.key())
                                .filter(current -> current.state() == Ticket.State.CALLING)
                                .ifPresent(current -> {
                                    if (failure == null) {
                                        book.put(current.away(Ticket.State.CALLING, id, current.callback()));
                                    } else {
                                        failed(
                                                current,
                                                String.valueOf(Results.refusalOf(failure)
                                                        .getMessage()));
                                    }
                                });
                    }
                });
    }

    private void answered(Call call, Ticket ticket) {
        call.line().setVoice(ticket.callback().voice());
        QueueTerms terms = new QueueTerms(0, -1, 0, -1, "", "", ticket.arrival().alias(), false, true);
        call.line()
                .play(
                        List.of(FileName.of("queue-callback")),
                        played -> new WaitingCall(
                                        dispatcher,
                                        call,
                                        ticket.queue(),
                                        terms,
                                        result -> call.line().release(Cause.NORMAL))
                                .resume(ticket.key()));
    }

    private void failed(Ticket ticket, String reason) {
        Ticket.Callback last = ticket.callback();
        if (last.attempts() + 1 < ATTEMPTS) {
            long due = book.now() + BETWEEN_ATTEMPTS.toNanos();
            book.put(ticket.away(Ticket.State.CALLBACK, "", last.to(last.number(), last.attempts() + 1, due)));
        } else {
            giveUp(ticket, reason);
        }
    }

    private void giveUp(Ticket ticket, String reason) {
        book.remove(ticket);
        book.forgetPlace(ticket.arrival().alias());
        book.count(ticket.queue(), totals -> totals.with(Queues.Result.HUNG_UP));
        LOG.warn(
                "The call back from the queue {} to {} is given up: {}",
                ticket.queue(),
                ticket.callback().number(),
                reason);
    }
}
