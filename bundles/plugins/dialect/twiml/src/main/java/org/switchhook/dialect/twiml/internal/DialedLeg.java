package org.switchhook.dialect.twiml.internal;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Join;

/**
 * A call that {@code Dial} placed, once it is answered. It may run a newer version of this bundle than its parent does,
 * so all that it is told is text.
 */
final class DialedLeg {
    static final String KEYS = "twiml.keys";
    static final String DOCUMENT = "twiml.document";
    static final String DETECTION = "twiml.detection";
    static final String DETECTED = "twiml.detected";

    private final Session session;
    private final Map<String, String> constants;

    DialedLeg(Session session, Map<String, String> constants) {
        this.session = session;
        this.constants = constants;
    }

    boolean isOne() {
        return constants.containsKey(KEYS) && !parent().isEmpty();
    }

    void begin() {
        session.application.note("Direction", "outbound-dial");
        session.atEnd(this::join);
        target(DETECTED)
                .ifPresent(callback -> TwimlRun.screen(
                        session,
                        constants.getOrDefault(DETECTION, ""),
                        () -> session.application.tell(callback, Map.of())));
        Runnable whisper =
                () -> target(DOCUMENT).ifPresentOrElse(document -> session.follow(document, Map.of()), this::join);
        new Speaker(session, Prompts.keys(constants.getOrDefault(KEYS, "")), whisper, session::fail).next();
    }

    private void join() {
        session.line.join(new Join(parent(), Duration.ZERO, true), outcome -> session.finish());
    }

    private String parent() {
        return session.call.details().offer().attribute(CallOffer.PARENT);
    }

    private Optional<Target> target(String name) {
        return Target.read(constants.get(name));
    }
}
