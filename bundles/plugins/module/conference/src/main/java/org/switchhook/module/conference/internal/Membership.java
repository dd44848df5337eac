package org.switchhook.module.conference.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.switchhook.api.call.LineState;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.RoomListener;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Wait;
import org.switchhook.meetings.Names;

/** A script's place in a room. A handler that takes control does not end it, so a key can mute the member and come back. */
final class Membership implements RoomListener {
    private String name = "";
    private Cancellable seat = () -> {};
    private Optional<Wait> wait = Optional.empty();
    private Departure departure = Departure.LEFT;
    private boolean inside;

    static Membership of(Context context) {
        return context.state(Membership.class, Membership::new);
    }

    /** Empty text outside a room. */
    String name() {
        return inside ? name : "";
    }

    /** Whether it is in that room, or has been sent out of it while a handler ran and has yet to hear so. */
    boolean returnsTo(String room) {
        return room.equals(name) && (inside || departure != Departure.LEFT);
    }

    void enter(String room, Supplier<Cancellable> joining) {
        leave();
        name = room;
        inside = true;
        seat = joining.get();
    }

    void leave() {
        seat.cancel();
        inside = false;
        departure = Departure.LEFT;
    }

    /** Makes the script wait until the call is out of the room. */
    void stay(Context context) {
        if (!inside) {
            report(context);
            return;
        }
        Wait waiting = context.block();
        wait = Optional.of(waiting);
        waiting.onInterrupt(() -> {
            wait = Optional.empty();
            if (context.call().line().state() == LineState.HANGUP) {
                leave();
            }
            waiting.resume(elsewhere -> {});
        });
    }

    @Override
    public void left(Departure how) {
        leave();
        departure = how;
        Optional<Wait> waiting = wait;
        wait = Optional.empty();
        waiting.ifPresent(current -> current.resume(this::report));
    }

    private void report(Context context) {
        Departure how = departure;
        departure = Departure.LEFT;
        String word = Names.word(how);
        switch (how) {
            case LEFT -> {}
            case KICKED, ENDED -> context.raise("@room:" + word);
            default -> context.raise("@room:" + word, "!room-" + word);
        }
    }
}
