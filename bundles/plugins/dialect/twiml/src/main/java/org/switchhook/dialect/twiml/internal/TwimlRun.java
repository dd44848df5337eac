package org.switchhook.dialect.twiml.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineEvent;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.web.http.WebKeys;
import org.switchhook.web.voice.MediaStream;
import org.switchhook.web.voice.Screening;
import org.switchhook.web.voice.Sids;

/** A call that a document took: how it begins, and the report of its end. */
final class TwimlRun implements ScriptRun {
    static final String ANSWERED_BY = "AnsweredBy";

    private final Session session;
    private final Application application;
    private final Map<String, String> constants = new HashMap<>();
    private final DialedLeg leg;
    private boolean begun;

    TwimlRun(Session session) {
        this.session = session;
        application = session.application;
        leg = new DialedLeg(session, constants);
        session.call.onEnd(this::ended);
    }

    @Override
    public Progress run(int steps) {
        if (!begun) {
            begun = true;
            if (leg.isOne()) {
                leg.begin();
            } else if (application.isOutgoing()) {
                screen(
                        session,
                        Optional.ofNullable(constants.get("machinedetection"))
                                .or(() -> application.browser.settings().get(WebKeys.MACHINE_DETECTION))
                                .orElse(""),
                        session::proceed);
            } else {
                session.proceed();
            }
        }
        return session.run(steps);
    }

    /** Notes who answered, if the mode asks for that and the line has not said. */
    static void screen(Session session, String mode, Runnable then) {
        boolean untilEnd = mode.equalsIgnoreCase("DetectMessageEnd");
        if (session.application.noted(ANSWERED_BY).isPresent() || !(untilEnd || mode.equalsIgnoreCase("Enable"))) {
            then.run();
            return;
        }
        Screening screening = Screening.start(session.call);
        Consumer<String> decided = answerer -> {
            screening.stop();
            session.application.note(ANSWERED_BY, answerer);
            then.run();
        };
        screening.awaitAnswerer(answerer -> {
            if (untilEnd && answerer.equals(Screening.MACHINE)) {
                screening.awaitEnd(Screening.USUAL_LIMIT, decided);
            } else {
                decided.accept(answerer);
            }
        });
    }

    @Override
    public boolean answeredBy(LineEvent machine) {
        application.note(ANSWERED_BY, machine == LineEvent.FAX ? Screening.FAX : Screening.MACHINE);
        return true;
    }

    @Override
    public boolean notAnswered(Cause cause) {
        application.note(
                "CallStatus",
                cause.dialResult().replace("noanswer", "no-answer").replace("invalid", "failed"));
        return false;
    }

    @Override
    public void keyPressed(char key) {
        session.pressed(key);
    }

    @Override
    public boolean isMenuChoice(char key) {
        return session.awaitsChoice();
    }

    @Override
    public boolean listensForKeys() {
        return session.wantsKeys();
    }

    @Override
    public void hungUp(Cause cause) {
        if (!session.line.answered()) {
            application.note("CallStatus", "canceled");
        }
        session.hungUp();
    }

    @Override
    public String position() {
        return session.position();
    }

    @Override
    public String exitReason() {
        return session.exitReason();
    }

    @Override
    public Optional<String> symbol(String name) {
        return name.equalsIgnoreCase("callsid")
                ? Optional.of(Sids.ofCall(
                        session.call.server(), session.call.details().id()))
                : Optional.empty();
    }

    @Override
    public boolean defineConstant(String name, String value) {
        return constants.putIfAbsent(name.toLowerCase(Locale.ROOT).replaceFirst("^param\\.", ""), value) == null;
    }

    private void ended() {
        List.copyOf(session.streams.values()).forEach(MediaStream::stop);
        if (!leg.isOne()) {
            session.configured(WebKeys.STATUS)
                    .filter(target -> !target.isFile())
                    .ifPresent(target -> application.tell(
                            target,
                            Map.of(
                                    "CallDuration",
                                    Application.seconds(session.timeAnswered()),
                                    "CallbackSource",
                                    "call-progress-events",
                                    "SequenceNumber",
                                    "0",
                                    "Timestamp",
                                    application.timestamp())));
        }
    }
}
