package org.switchhook.module.telephony.internal;

import java.util.function.Consumer;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Wait;

/** Runs an operation of the line as a blocking command. */
final class Operations {
    private Operations() {}

    /** Makes the script wait; a handler that takes control stops the operation. */
    static Wait begin(Context context) {
        return context.block().onInterrupt(context.call().line()::stop);
    }

    /** Ends a wait with the script's error for an outcome that is a failure, and hands any other to the command. */
    static Consumer<Outcome> ending(Wait wait, Consumer<Outcome> then) {
        return outcome -> wait.resume(context -> {
            switch (outcome.status()) {
                case HUNG_UP -> context.raise("!call-ended");
                case NO_FILES -> context.raise("!no-files");
                case INVALID_PATH -> context.raise("!invalid-path");
                case INVALID_AUDIO -> context.raise("^fail", "!invalid-audio");
                default -> then.accept(outcome);
            }
        });
    }

    /** Begins a wait whose operation has no result but a possible failure. */
    static Consumer<Outcome> plain(Context context) {
        return ending(begin(context), outcome -> {});
    }
}
