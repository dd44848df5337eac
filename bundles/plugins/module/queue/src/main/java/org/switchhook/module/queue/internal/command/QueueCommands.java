package org.switchhook.module.queue.internal.command;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.meeting.Queues;
import org.switchhook.meetings.Results;

/** The commands that each give a queue one order. */
public final class QueueCommands {
    private QueueCommands() {}

    abstract static class WithSubject implements Action {
        @Argument(name = "queue", required = true, description = "The queue's name")
        private String queue = "";

        @Argument(
                index = 1,
                name = "subject",
                required = true,
                description = "An agent's destination, or a caller's call id")
        private String subject = "";

        @Reference
        private Queues queues;

        private final Queues.Order order;

        WithSubject(Queues.Order order) {
            this.order = order;
        }

        @Override
        public @Nullable Object execute() throws InterruptedException {
            Results.await(queues.order(queue, order, subject, ""));
            return null;
        }
    }

    /** {@code queue:login}. */
    @Service
    @Command(scope = "queue", name = "login", description = "Logs an agent in")
    public static final class LoginCommand extends WithSubject {
        public LoginCommand() {
            super(Queues.Order.LOGIN);
        }
    }

    /** {@code queue:logout}. */
    @Service
    @Command(scope = "queue", name = "logout", description = "Logs an agent out")
    public static final class LogoutCommand extends WithSubject {
        public LogoutCommand() {
            super(Queues.Order.LOGOUT);
        }
    }

    /** {@code queue:pause}. */
    @Service
    @Command(scope = "queue", name = "pause", description = "Stops ringing an agent, for all queues")
    public static final class PauseCommand extends WithSubject {
        public PauseCommand() {
            super(Queues.Order.PAUSE);
        }
    }

    /** {@code queue:resume}. */
    @Service
    @Command(scope = "queue", name = "resume", description = "Ends an agent's pause")
    public static final class ResumeCommand extends WithSubject {
        public ResumeCommand() {
            super(Queues.Order.RESUME);
        }
    }

    /** {@code queue:remove}. */
    @Service
    @Command(scope = "queue", name = "remove", description = "Takes a caller out of a queue")
    public static final class RemoveCommand extends WithSubject {
        public RemoveCommand() {
            super(Queues.Order.REMOVE);
        }
    }
}
