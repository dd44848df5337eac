package org.switchhook.module.listen.internal;

import java.time.Duration;
import java.util.Optional;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Cause;
import org.switchhook.api.call.LineState;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.module.Wait;
import org.switchhook.web.voice.Screening;

/** One call's detection of answering machines: {@code @call:machine}, {@code waitbeep} and {@code %session.answeredby}. */
final class Machines {
    private Optional<Screening> screening = Optional.empty();
    private String answeredBy = "";

    static void define(Vocabulary words) {
        words.onCallStart(Machines::screen);
        words.symbol("session.answeredby", context -> of(context).answeredBy);
        words.command("waitbeep", statement -> {
                    Argument limit = statement
                            .argument(0, Screening.USUAL_LIMIT.toSeconds() + "s")
                            .expectDuration();
                    return context -> of(context).awaitBeep(context, limit.duration(context));
                })
                .arguments(0, 1);
    }

    private static Machines of(Context context) {
        return context.state(Machines.class, Machines::new);
    }

    /** Only a script that has the handler waits. A simulated party says itself what it is. */
    private static void screen(Context context) {
        Call call = context.call();
        if (call.details().offer().isOutgoing()
                && call.line().answered()
                && call.line().state() != LineState.HANGUP
                && !call.details().driver().equals("sim")
                && context.labels("call").contains("machine")) {
            of(context).awaitAnswerer(context);
        }
    }

    private void awaitAnswerer(Context context) {
        Screening started = Screening.start(context.call());
        Wait wait = context.suspend();
        stopOnInterrupt(wait, started);
        started.awaitAnswerer(answerer -> {
            answeredBy = answerer;
            if (answerer.equals(Screening.MACHINE)) {
                screening = Optional.of(started);
            }
            wait.resume(then -> {
                if (answerer.equals(Screening.MACHINE)) {
                    then.raise("@call:machine");
                } else if (answerer.equals(Screening.FAX) && !then.raise("@call:faxout")) {
                    then.call().line().release(Cause.FAX);
                    then.exit();
                }
            });
        });
    }

    /** It goes on from the detection at the answer, so a beep that came meanwhile is not missed. */
    private void awaitBeep(Context context, Duration limit) {
        if (context.call().line().state() == LineState.HANGUP) {
            context.raise("?call-ended");
            return;
        }
        Screening listening = screening.orElseGet(() -> Screening.start(context.call()));
        screening = Optional.empty();
        Wait wait = context.block();
        stopOnInterrupt(wait, listening);
        listening.awaitEnd(limit, ending -> {
            answeredBy = ending;
            wait.resume(then -> {});
        });
    }

    private static void stopOnInterrupt(Wait wait, Screening listening) {
        wait.onInterrupt(() -> {
            listening.stop();
            wait.resume(interrupted -> {});
        });
    }
}
