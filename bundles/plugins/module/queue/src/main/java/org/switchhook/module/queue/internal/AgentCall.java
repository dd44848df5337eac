package org.switchhook.module.queue.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.NotPlacedException;
import org.switchhook.api.call.Program;
import org.switchhook.api.server.FileName;

/** The call that rings an agent for a caller. It is that caller's child, so it goes out as the caller's own calls would. */
final class AgentCall implements Program {
    private static final Duration TO_CONFIRM = Duration.ofSeconds(10);

    private final Dispatcher dispatcher;
    private final String queue;
    private boolean prompting;
    private boolean accepted;

    private AgentCall(Dispatcher dispatcher, String queue) {
        this.dispatcher = dispatcher;
        this.queue = queue;
    }

    /** Rings the agents who have been chosen for a ticket. It runs on the loop of the ticket's call. */
    static void placeChosen(Dispatcher dispatcher, Call caller, Ticket ticket) {
        Roster roster = dispatcher.roster;
        for (Roster.Agent agent : roster.onDuty()) {
            if (agent.duty().state() == Roster.State.CHOSEN
                    && agent.duty().ticket().equals(ticket.key())) {
                String id = place(dispatcher, caller, ticket, agent.destination());
                boolean wanted;
                synchronized (dispatcher.book.lock()) {
                    Optional<Roster.Agent> still = roster.onDuty().stream()
                            .filter(other -> other.destination().equals(agent.destination())
                                    && other.duty().equals(agent.duty()))
                            .findFirst();
                    wanted = still.isPresent();
                    still.ifPresent(current -> {
                        if (id.isEmpty()) {
                            roster.missed(current, false);
                        } else {
                            roster.advance(current, Roster.State.RINGING, id);
                        }
                    });
                }
                if (!wanted) {
                    roster.cancel(id, false);
                }
            }
        }
    }

    /** Gives the call's id, or empty text if it cannot be placed. */
    private static String place(Dispatcher dispatcher, Call caller, Ticket ticket, String destination) {
        QueueBook book = dispatcher.book;
        String queue = ticket.queue();
        String section = book.setting(QueueKeys.SECTION, queue);
        CallOffer offer = caller.details().offer();
        CallRequest request = new CallRequest(
                destination,
                section.isEmpty() ? "queue" : section,
                ticket.arrival().caller(),
                offer.display(),
                book.setting(QueueKeys.RING, queue),
                Map.of("param.queue", queue),
                Map.of());
        AtomicReference<String> id = new AtomicReference<>("");
        try {
            id.set(caller.start(
                    section.isEmpty() ? request.running(new AgentCall(dispatcher, queue)) : request,
                    new ChildListener() {
                        @Override
                        public void failed(Cause cause) {
                            synchronized (book.lock()) {
                                dispatcher
                                        .roster
                                        .onCall(requireNonNull(id.get()))
                                        .ifPresent(agent -> dispatcher.roster.missed(agent, cause != Cause.BUSY));
                            }
                            dispatcher.dispatch();
                        }
                    }));
        } catch (NotPlacedException e) {
            caller.warn("the agent " + destination + " of the queue " + queue + " cannot be called: " + e.getMessage());
        }
        return requireNonNull(id.get());
    }

    @Override
    public void answered(Call call) {
        if (!dispatcher.book.setting(QueueKeys.CONFIRM, queue)) {
            take(call);
            return;
        }
        prompting = true;
        call.after(TO_CONFIRM, () -> {
            if (!accepted) {
                call.line().release(Cause.NORMAL);
            }
        });
        call.line().play(List.of(FileName.of("queue-confirm")), played -> {
            prompting = false;
            if (accepted) {
                take(call);
            }
        });
    }

    @Override
    public void keyPressed(Call call, char key) {
        if (key == '1' && !accepted) {
            accepted = true;
            if (prompting) {
                call.line().stop();
            } else {
                take(call);
            }
        }
    }

    private void take(Call call) {
        accepted = true;
        new AnsweringCall(
                        dispatcher,
                        call,
                        queue,
                        Duration.ZERO,
                        Map.of(),
                        (result, talked) -> call.line().release(Cause.NORMAL))
                .enter();
    }
}
