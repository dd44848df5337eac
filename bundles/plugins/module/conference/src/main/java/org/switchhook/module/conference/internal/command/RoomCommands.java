package org.switchhook.module.conference.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.meetings.Results;

/** The commands that each give a room one order. */
public final class RoomCommands {
    private RoomCommands() {}

    abstract static class OnRoom implements Action {
        @Argument(name = "room", required = true, description = "The room's name")
        private String room = "";

        @Reference
        private Rooms rooms;

        private final Rooms.Order order;

        OnRoom(Rooms.Order order) {
            this.order = order;
        }

        @Override
        public @Nullable Object execute() throws InterruptedException {
            Results.await(rooms.order(room, order, ""));
            return null;
        }
    }

    abstract static class WithSubject implements Action {
        @Argument(name = "room", required = true, description = "The room's name")
        private String room = "";

        @Argument(
                index = 1,
                name = "subject",
                required = true,
                description = "A member's call id or label, a prompt or a destination")
        private String subject = "";

        @Reference
        private Rooms rooms;

        private final Rooms.Order order;

        WithSubject(Rooms.Order order) {
            this.order = order;
        }

        @Override
        public @Nullable Object execute() throws InterruptedException {
            Results.await(rooms.order(room, order, subject));
            return null;
        }
    }

    /** {@code room:mute}. */
    @Service
    @Command(scope = "room", name = "mute", description = "Mutes a member")
    public static final class MuteCommand extends WithSubject {
        public MuteCommand() {
            super(Rooms.Order.MUTE);
        }
    }

    /** {@code room:unmute}. */
    @Service
    @Command(scope = "room", name = "unmute", description = "Lets a member speak")
    public static final class UnmuteCommand extends WithSubject {
        public UnmuteCommand() {
            super(Rooms.Order.UNMUTE);
        }
    }

    /** {@code room:hold}. */
    @Service
    @Command(scope = "room", name = "hold", description = "Has a member hear music in place of the room")
    public static final class HoldCommand extends WithSubject {
        public HoldCommand() {
            super(Rooms.Order.HOLD);
        }
    }

    /** {@code room:unhold}. */
    @Service
    @Command(scope = "room", name = "unhold", description = "Brings a held member back")
    public static final class UnholdCommand extends WithSubject {
        public UnholdCommand() {
            super(Rooms.Order.UNHOLD);
        }
    }

    /** {@code room:kick}. */
    @Service
    @Command(scope = "room", name = "kick", description = "Takes a member out of a room")
    public static final class KickCommand extends WithSubject {
        public KickCommand() {
            super(Rooms.Order.KICK);
        }
    }

    /** {@code room:announce}. */
    @Service
    @Command(scope = "room", name = "announce", description = "Plays a prompt to a room")
    public static final class AnnounceCommand extends WithSubject {
        public AnnounceCommand() {
            super(Rooms.Order.ANNOUNCE);
        }
    }

    /** {@code room:dial}. */
    @Service
    @Command(scope = "room", name = "dial", description = "Calls somebody into a room")
    public static final class DialCommand extends WithSubject {
        public DialCommand() {
            super(Rooms.Order.DIAL);
        }
    }

    /** {@code room:lock}. */
    @Service
    @Command(scope = "room", name = "lock", description = "Lets only moderators into a room")
    public static final class LockCommand extends OnRoom {
        public LockCommand() {
            super(Rooms.Order.LOCK);
        }
    }

    /** {@code room:unlock}. */
    @Service
    @Command(scope = "room", name = "unlock", description = "Lets anybody into a room")
    public static final class UnlockCommand extends OnRoom {
        public UnlockCommand() {
            super(Rooms.Order.UNLOCK);
        }
    }

    /** {@code room:end}. */
    @Service
    @Command(scope = "room", name = "end", description = "Takes everybody out of a room")
    public static final class EndCommand extends OnRoom {
        public EndCommand() {
            super(Rooms.Order.END);
        }
    }
}
