package org.switchhook.module.conference.internal;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.NotPlacedException;
import org.switchhook.api.call.Program;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.RoomTerms;
import org.switchhook.api.meeting.RoomTerms.Trait;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;

/**
 * Moves a bridged pair into a room of their own, where one is held while the other consults a third party. Their scripts
 * go on waiting for the bridge to end, which it does for each when it leaves that room.
 */
final class WarmTransfer {
    private static final double RINGING_DBM0 = -19;

    private final RoomBook book;

    WarmTransfer(RoomBook book) {
        this.book = book;
    }

    /** Gives the id of the third party's call. */
    CompletionStage<String> consult(String id, String destination) {
        return book.calls
                .attach(id, this::holdOthers)
                .thenCompose(Function.identity())
                .thenCompose(room -> book.calls.attach(id, call -> dial(call, room, destination)));
    }

    /** Gives the name of the room. */
    CompletionStage<String> merge(String id) {
        return book.calls.withCall(id, call -> {
            Room room = roomOf(call)
                    .orElseThrow(
                            () -> new OperationException(Kind.WRONG_STATE, "call " + id + " is in no warm transfer"));
            synchronized (room.lock()) {
                room.releaseHolds();
            }
            return room.name;
        });
    }

    /** Whether somebody is held for a call's consultation. */
    boolean isConsulting(Call call) {
        return roomOf(call).stream()
                .flatMap(room -> room.members().stream())
                .anyMatch(member -> Room.is(member, Room.HELD));
    }

    private Optional<Room> roomOf(Call call) {
        return book.all().stream()
                .filter(room -> room.is(Room.TRANSFER)
                        && room.member(call.details().id()).isPresent())
                .findFirst();
    }

    private CompletionStage<Room> holdOthers(Call call) {
        String id = call.details().id();
        Optional<String> peer = call.line().peer();
        String name = "transfer-" + UUID.randomUUID();
        Room room = (peer.isPresent() ? moveIn(call, name, RoomTerms.of(Trait.STARTS)) : roomOf(call))
                .orElseThrow(() -> new OperationException(Kind.WRONG_STATE, "call " + id + " is not bridged"));
        synchronized (room.lock()) {
            if (room.is(Room.DIALLING)) {
                throw new OperationException(Kind.WRONG_STATE, "call " + id + " is already calling a third party");
            }
            room.mark(Room.TRANSFER, true);
            room.mark(Room.DIALLING, true);
            room.members()
                    .forEach(member ->
                            Room.mark(member, Room.HELD, !member.callId().equals(id)));
            room.nudgeAll();
        }
        return peer.isEmpty()
                ? CompletableFuture.completedFuture(room)
                : book.calls
                        .attach(peer.get(), other -> moveIn(other, name, RoomTerms.of(Trait.HELD, Trait.NEVER_OPENS)))
                        .handle((moved, gone) -> room);
    }

    private Optional<Room> moveIn(Call call, String name, RoomTerms terms) {
        return call.line().detachBridge().flatMap(part -> {
            Seat seat = new Seat(book, call, name, terms, departure -> part.run());
            watch(call, seat);
            return seat.enter();
        });
    }

    /** The script may leave its bridge at any time, and nobody else can tell. */
    private static void watch(Call call, Seat seat) {
        call.after(Duration.ofMillis(100), () -> {
            if (call.line().state() == LineState.JOIN && call.line().peer().isEmpty()) {
                watch(call, seat);
            } else {
                seat.cancel();
            }
        });
    }

    private String dial(Call call, Room room, String destination) {
        Ringing ringing = new Ringing(call, room);
        CallOffer own = call.details().offer();
        String presented = own.isOutgoing() ? own.dialed() : own.caller();
        try {
            String id = call.start(
                    new CallRequest(destination, "transfer", presented, "", Duration.ZERO, Map.of(), Map.of())
                            .running(ringing),
                    ringing);
            ringing.sound();
            return id;
        } catch (NotPlacedException e) {
            ringing.settle();
            throw new OperationException(Kind.NOT_DIALABLE, String.valueOf(e.getMessage()));
        }
    }

    /** The call to the third party. It outlives the call that placed it, so both of them report how it ends. */
    private final class Ringing implements Program, ChildListener {
        private final Call parent;
        private final Room room;
        private final AtomicBoolean settled = new AtomicBoolean();
        private Cancellable tone = () -> {};

        Ringing(Call parent, Room room) {
            this.parent = parent;
            this.room = room;
        }

        void sound() {
            tone = parent.offload(
                    () -> parent.server().tones().find("", "ringback", RINGING_DBM0),
                    found -> found.ifPresent(ringback -> tone = parent.line().addSource(ringback)),
                    failure -> parent.warn("there is no ringing tone: " + failure));
        }

        @Override
        public void answered(Call third) {
            new Seat(
                            book,
                            third,
                            room.name,
                            RoomTerms.of(Trait.STARTS, Trait.NEVER_OPENS),
                            departure -> third.line().release(Cause.NORMAL))
                    .enter();
            settle();
        }

        @Override
        public void failed(Call third, Cause cause) {
            settle();
        }

        @Override
        public void answered() {
            tone.cancel();
        }

        @Override
        public void failed(Cause cause) {
            tone.cancel();
            settle();
        }

        void settle() {
            if (!settled.getAndSet(true)) {
                synchronized (room.lock()) {
                    room.mark(Room.DIALLING, false);
                    room.settleTransfer();
                }
            }
        }
    }
}
