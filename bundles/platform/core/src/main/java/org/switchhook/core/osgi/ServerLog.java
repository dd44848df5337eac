package org.switchhook.core.osgi;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.LogLevel;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.text.Texts;
import org.switchhook.text.Failures;

/** Writes what calls do to the log, one line each, whatever a caller or script put in the text. */
final class ServerLog implements CallObserver {
    private static final Logger CALLS = LoggerFactory.getLogger("switchhook.call");
    private static final Logger SCRIPTS = LoggerFactory.getLogger("switchhook.script");
    private static final Logger OUTPUT = LoggerFactory.getLogger("switchhook.echo");
    private static final int STACK_FRAMES = 12;

    @Override
    public void on(CallEvent event) {
        String id = event.call().id();
        if (event.is(CallEvent.STARTED)) {
            CALLS.debug(
                    "{} from {} on {} runs {}",
                    id,
                    Texts.printable(event.call().offer().caller()),
                    event.call().driver(),
                    event.detail());
        } else if (event.is(CallEvent.LOG)) {
            log(event.get(CallEvent.LEVEL), id + " " + Texts.printable(event.detail()));
        } else if (event.is(CallEvent.ECHO)) {
            OUTPUT.info("{} {}", id, Texts.printable(event.detail()));
        } else if (event.is(CallEvent.WARNING)) {
            CALLS.warn("{} {}", id, Texts.printable(event.detail()));
        } else if (event.is(CallEvent.FAILED)) {
            logFailure(id, event.get(CallEvent.FAILURE));
        } else if (event.is(CallEvent.ENDED)) {
            CALLS.debug("{} ended: {}", id, event.get(CallEvent.CAUSE));
        }
    }

    private static void log(LogLevel level, String text) {
        switch (level) {
            case DEBUG -> SCRIPTS.debug("{}", text);
            case INFO, NOTICE -> SCRIPTS.info("{}", text);
            case WARNING -> SCRIPTS.warn("{}", text);
            default -> SCRIPTS.error("{}", text);
        }
    }

    private static void logFailure(String id, Throwable failure) {
        // As text: a log that kept the throwable would keep the plug-in's class loader too.
        String trace = Arrays.stream(failure.getStackTrace())
                .limit(STACK_FRAMES)
                .map(frame -> "\n\tat " + frame)
                .collect(Collectors.joining());
        CALLS.error("{} fails, and other calls go on: {}{}", id, Failures.describe(failure), trace);
    }
}
