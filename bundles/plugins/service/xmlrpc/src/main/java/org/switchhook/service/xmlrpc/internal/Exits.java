package org.switchhook.service.xmlrpc.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.switchhook.api.call.Cause;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.server.Server;
import org.switchhook.api.server.Snapshot;

/** How the last calls that were placed through XML-RPC ended. They are kept in the server, and outlive this bundle. */
final class Exits implements CallObserver {
    /** The attribute that marks such a call, with the user who placed it. */
    static final String PLACED_BY = "xmlrpc.user";

    private static final int KEPT = 1024;
    private static final String NO_REASON = "none";

    /** By call id. */
    private final Snapshot<Exit> calls;

    record Exit(String user, boolean active, String reason) {}

    Exits(Server server) {
        calls = server.snapshot("org.switchhook.service.xmlrpc.exits", 1, Exit.class);
    }

    void placed(String id, String user) {
        change(id, user, exit -> exit);
    }

    Optional<Exit> of(String id) {
        return calls.get(id);
    }

    @Override
    public void on(CallEvent event) {
        String user = event.call().offer().attributes().get(PLACED_BY);
        if (user != null && event.is(CallEvent.ENDED)) {
            change(event.call().id(), user, exit -> new Exit(user, false, reasonOf(event)));
        }
    }

    private static String reasonOf(CallEvent end) {
        Cause cause = end.get(CallEvent.CAUSE);
        boolean unreached = !end.get(CallEvent.BY_SCRIPT) && cause != Cause.NORMAL;
        return Stream.of(end.get(CallEvent.REASON), end.get(CallEvent.LAST_ERROR))
                .filter(reason -> !reason.isEmpty())
                .findFirst()
                .orElse(unreached ? "dial-" + cause.dialResult() : NO_REASON);
    }

    private void change(String id, String user, UnaryOperator<Exit> change) {
        calls.update(id, known -> change.apply(known.orElse(new Exit(user, true, NO_REASON))));
        calls.dropOldest((oldest, exit) -> calls.size() > KEPT);
    }
}
