package org.switchhook.module.conference.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Calls;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.RoomListener;
import org.switchhook.api.meeting.RoomStatus;
import org.switchhook.api.meeting.RoomTerms;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.server.Server;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.NodeLink;
import org.switchhook.meetings.Residence;
import org.switchhook.meetings.Results;

/** Conference rooms, with the ways to them from scripts and over HTTP. */
@Component(service = {Rooms.class, ScriptModule.class, WebRoutes.class, Metrics.class})
public final class ConferenceModule implements Rooms, ScriptModule, WebRoutes, Metrics {
    private static final String KIND = "room";

    private final RoomBook book;
    private final RoomOrders orders;
    private final WarmTransfer transfer;
    private final Residence residence;

    /** The messages between nodes. */
    record Invitation(String room, RoomTerms terms) {}

    record Instruction(String room, Order order, String argument) {}

    @Activate
    public ConferenceModule(@Reference Server server, @Reference Calls calls, @Reference CallControl control) {
        book = new RoomBook(server, calls);
        orders = new RoomOrders(book, control);
        transfer = new WarmTransfer(book);
        residence = new Residence(server, KIND, name -> book.find(name).isPresent());
        residence.answer("order", Instruction.class, sent -> orders.obey(sent.room(), sent.order(), sent.argument()));
        residence.answer(
                "join",
                Invitation.class,
                sent -> CompletableFuture.completedFuture(calls.expect(
                        KIND,
                        link -> join(link, sent.room(), sent.terms(), departure -> NodeLink.close(link, departure)))));
    }

    @Deactivate
    void deactivate() {
        residence.close();
    }

    @Override
    public Cancellable join(Call call, String room, RoomTerms terms, RoomListener listener) {
        Seat seat = new Seat(book, call, room, terms, listener);
        Optional<String> objection = Names.objectionTo(KIND, room)
                .or(() -> terms.label().isEmpty() ? Optional.empty() : Names.objectionTo("member", terms.label()));
        if (objection.isPresent()) {
            call.warn(objection.get());
            call.post(() -> seat.leave(RoomListener.Departure.INVALID));
            return seat;
        }
        Results.onLoop(
                call,
                residence.settle(room),
                elsewhere -> elsewhere.ifPresentOrElse(
                        node -> seat.travel(
                                node, () -> residence.ask(node, "join", new Invitation(room, terms), String.class)),
                        seat::enter),
                refusal -> seat.leave(RoomListener.Departure.UNAVAILABLE));
        return seat;
    }

    @Override
    public List<RoomStatus> list() {
        return book.all().stream().map(Room::status).toList();
    }

    @Override
    public CompletionStage<RoomStatus> order(String room, Order order, String argument) {
        return residence
                .find(room)
                .thenCompose(elsewhere -> elsewhere
                        .map(node ->
                                residence.ask(node, "order", new Instruction(room, order, argument), RoomStatus.class))
                        .orElseGet(() -> orders.obey(room, order, argument)));
    }

    @Override
    public CompletionStage<String> supervise(String call, String destination, Supervision mode) {
        return book.calls
                .withCall(call, Call::details)
                .thenCompose(target -> orders.dial(
                        destination, "supervise", target.offer().caller(), new SupervisorCall(target.id(), mode)));
    }

    @Override
    public CompletionStage<String> consult(String call, String destination) {
        return transfer.consult(call, destination);
    }

    @Override
    public CompletionStage<String> merge(String call) {
        return transfer.merge(call);
    }

    @Override
    public String name() {
        return "conference";
    }

    @Override
    public void define(Vocabulary words) {
        new RoomWords(this).define(words);
        new CallWords(transfer).define(words);
    }

    @Override
    public List<WebRoute> routes() {
        return RoomRoutes.of(this);
    }

    @Override
    public void report(Meter meter) {
        List<Room> rooms = book.all();
        meter.gauge("rooms", "Conference rooms", rooms.size());
        meter.gauge(
                "room_members",
                "Members of all rooms",
                rooms.stream().mapToInt(room -> room.members().size()).sum());
    }
}
