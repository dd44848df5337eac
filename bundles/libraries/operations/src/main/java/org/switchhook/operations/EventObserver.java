package org.switchhook.operations;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;

/**
 * Gives the events of some calls to a sink, which must not block.
 *
 * @param statements whether to report each statement too, which slows those calls' scripts
 */
public record EventObserver(Predicate<CallDetails> wanted, boolean statements, Consumer<CallEvent> sink)
        implements CallObserver {
    @Override
    public void on(CallEvent event) {
        if ((statements || !event.is(CallEvent.STATEMENT)) && !event.is(CallEvent.ECHO) && wanted.test(event.call())) {
            sink.accept(event);
        }
    }

    @Override
    public boolean traces(CallDetails call) {
        return statements && wanted.test(call);
    }
}
