package org.switchhook.module.sql.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Runs several statements on SQLite, which takes one at a time, as PostgreSQL does: those outside a transaction share one,
 * a failure ends the rest, and the result is that of the first.
 */
final class SqliteBatch {
    private static final Pattern BEGINS = Pattern.compile("(?i)\\s*+begin\\b");
    /** Within a transaction these fail or, as {@code pragma foreign_keys} does, have no effect. */
    private static final Pattern STANDS_ALONE = Pattern.compile("(?i)\\s*+(pragma|vacuum)\\b");

    private static final Pattern ENDS = Pattern.compile("(?is)\\s*+(commit|end|rollback(?!.*\\bto\\b))\\b");

    interface Runner {
        Query.Result run(Query statement) throws SQLException;
    }

    private final Connection connection;

    /** Whether the open transaction is this batch's, rather than the script's. */
    private boolean implicit;

    SqliteBatch(Connection connection) {
        this.connection = connection;
    }

    Query.Result run(List<Query> statements, Runner runner) throws SQLException {
        List<Query.Result> results = new ArrayList<>();
        try {
            for (Query statement : statements) {
                boolean begins = BEGINS.matcher(statement.bare()).lookingAt();
                if (begins && implicit) {
                    implicit = false;
                    continue;
                }
                implicit = implicit
                        || (!begins && !STANDS_ALONE.matcher(statement.bare()).lookingAt() && begin());
                results.add(runner.run(statement));
                implicit &= !ENDS.matcher(statement.bare()).lookingAt();
            }
            end("commit");
            return results.get(0);
        } catch (SQLException | RuntimeException e) {
            try {
                end("rollback");
            } catch (SQLException rolledBackAlready) {
                e.addSuppressed(rolledBackAlready);
            }
            throw e;
        }
    }

    /** Immediate, since a transaction that reads first could not wait for its turn to write. */
    private boolean begin() throws SQLException {
        try {
            execute("begin immediate");
            return true;
        } catch (SQLException e) {
            if (String.valueOf(e.getMessage()).contains("within a transaction")) {
                return false;
            }
            throw e;
        }
    }

    private void end(String how) throws SQLException {
        if (implicit) {
            execute(how);
        }
    }

    private void execute(String text) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(text);
        }
    }
}
