package org.switchhook.module.sql.internal;

import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.switchhook.api.call.Call;
import org.switchhook.api.server.Server;
import org.switchhook.module.sql.internal.Pool.Lease;

/** One call's use of the databases. It keeps a connection to itself only while it has a transaction open. */
final class Conversation {
    private static final Pattern OPENS =
            Pattern.compile("(?is)(?:^|;)\\s*+(?:begin|start\\s++transaction|savepoint)\\b");
    private static final Pattern CLOSES = Pattern.compile(
            "(?is)(?:^\\s*+end|(?:^|;)\\s*+(?:commit|rollback|abort))(?:\\s++(?:transaction|work))?[\\s;]*+$");

    /** The database could not be reached. */
    static final class NoConnectionException extends SQLException {
        private static final long serialVersionUID = 1L;

        NoConnectionException(Exception cause) {
            super(cause.getMessage(), cause);
        }
    }

    private final Databases databases;
    private final Server server;
    private final Map<Login, Lease> transactions = new HashMap<>();
    private final Set<Login> marked = new HashSet<>();
    private boolean over;

    Conversation(Call call, Databases databases) {
        this.databases = databases;
        this.server = call.server();
        call.onEnd(() -> call.offload(this::abandon, none -> {}, failure -> call.warn("cannot roll back: " + failure)));
    }

    /** Blocks. A statement that a handler interrupted may still be running, and the next one waits for it. */
    synchronized Query.Result run(Login login, Query query) throws SQLException {
        Lease open = transactions.remove(login);
        Lease lease = open != null ? open : connect(login, query);
        boolean opens = OPENS.matcher(query.bare()).find();
        if (query.marksItsConnection()) {
            marked.add(login);
        }
        Query.Result result;
        try {
            result = query.run(lease.connection(), databases.timeoutSeconds());
        } catch (SQLException | RuntimeException e) {
            if (open != null && !over) {
                transactions.put(login, lease);
            } else {
                lease.end(opens || open != null, marked.remove(login));
            }
            throw new SQLException(e.getMessage() + lease.remark(), e);
        }
        if ((open == null && !opens) || CLOSES.matcher(query.bare()).find()) {
            lease.end(false, marked.remove(login));
        } else if (over) {
            lease.end(true, marked.remove(login));
        } else {
            transactions.put(login, lease);
        }
        return result;
    }

    private Lease connect(Login login, Query query) throws NoConnectionException {
        try {
            return databases.connect(login, server, query.createsNothing());
        } catch (SQLException | IOException | RuntimeException e) {
            throw new NoConnectionException(e);
        }
    }

    private synchronized boolean abandon() {
        over = true;
        transactions.forEach((login, lease) -> lease.end(true, marked.remove(login)));
        transactions.clear();
        return true;
    }
}
