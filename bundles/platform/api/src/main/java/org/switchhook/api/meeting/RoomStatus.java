package org.switchhook.api.meeting;

import java.util.List;

/**
 * A room at one moment.
 *
 * @param recording its file under {@code files/} while it is recorded, else empty text
 * @param members in order of arrival
 */
public record RoomStatus(
        String name, int size, int limit, boolean started, boolean locked, String recording, List<Member> members) {
    /**
     * One member.
     *
     * @param call the id of its call
     */
    public record Member(
            String call,
            String caller,
            String label,
            boolean moderator,
            boolean muted,
            boolean held,
            boolean talking) {}

    public RoomStatus {
        members = List.copyOf(members);
    }
}
