package org.switchhook.module.conference.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import org.switchhook.api.call.Calls;
import org.switchhook.api.server.Server;
import org.switchhook.meetings.Nudges;

/** The rooms of this node, which all versions of the plug-in share. */
final class RoomBook {
    final Server server;
    final Calls calls;
    final Nudges nudges;

    private final ConcurrentMap<String, Object> byName;

    RoomBook(Server server, Calls calls) {
        this.server = server;
        this.calls = calls;
        nudges = new Nudges(server, "room");
        byName = server.shared("org.switchhook.room.rooms");
    }

    Object lock() {
        return byName;
    }

    /** One whose members have all hung up is over, though they may not have said so yet. */
    @SuppressWarnings("unchecked") // Only open puts anything there.
    Optional<Room> find(String name) {
        return Optional.ofNullable((ConcurrentMap<String, Object>) byName.get(name))
                .map(state -> new Room(this, name, state))
                .filter(room -> !room.members().isEmpty());
    }

    Room open(String name, int limit) {
        ConcurrentMap<String, Object> state = Room.newState(limit);
        byName.put(name, state);
        return new Room(this, name, state);
    }

    void forget(String name, Object state) {
        byName.remove(name, state);
    }

    List<Room> all() {
        return byName.keySet().stream()
                .sorted()
                .flatMap(name -> find(name).stream())
                .toList();
    }
}
