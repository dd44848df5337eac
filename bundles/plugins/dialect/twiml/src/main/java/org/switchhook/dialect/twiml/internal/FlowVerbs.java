package org.switchhook.dialect.twiml.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.call.Cause;

/** {@code Redirect}, {@code Reject} and {@code Refer}. */
final class FlowVerbs {
    private FlowVerbs() {}

    /** A verb that leaves a ringing call ringing. */
    record Unanswered(Verb verb) implements Verb {
        @Override
        public void run(Session session) {
            verb.run(session);
        }

        @Override
        public boolean answers() {
            return false;
        }
    }

    static Verb redirect(Node node) {
        Target target = new Target(node.link(node.text()), node.method("method"));
        return new Unanswered(session -> session.follow(target, Map.of()));
    }

    static Verb reject(Node node) {
        boolean busy = node.matching("reason", "rejected", "rejected|busy", "rejected or busy")
                .equalsIgnoreCase("busy");
        return new Unanswered(session -> {
            if (!session.line.answered()) {
                session.application.note("CallStatus", busy ? "busy" : "no-answer");
            }
            session.release(busy ? Cause.BUSY : Cause.DECLINED);
        });
    }

    static Verb refer(Node node) {
        String destination = Party.sipUriWithHeaders(node.onlyChild("Sip"));
        Optional<Target> action = node.action();
        return session -> {
            // The far end may hang up as soon as the transfer has worked, and the outcome follows.
            session.onHangUp(() -> {});
            session.line.transfer(destination, "!", outcome -> {
                String status = switch (outcome.status()) {
                    case COMPLETE -> "in-progress";
                    case HUNG_UP -> "canceled";
                    case FAILED -> Party.statusOf(outcome.cause());
                    default -> "failed";
                };
                if (status.equals("failed")) {
                    session.call.warn("<Refer> failed: "
                            + (outcome.status() + " " + outcome.detail())
                                    .strip()
                                    .toLowerCase(Locale.ROOT));
                }
                session.followOrProceed(action, Map.of("ReferCallStatus", status));
            });
        };
    }
}
