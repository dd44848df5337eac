package org.switchhook.module.sql.internal;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** The connections of one database and user. Once retired, it lasts until its last transaction has ended. */
final class Pool {
    private static final int MOST_CONNECTIONS = 64;

    private static final int VALIDATION_SECONDS = 2;
    private static final long IDLE_MILLIS = 60_000;

    private final HikariDataSource connections = new HikariDataSource();

    /** The leases, and one for not being retired. */
    private final AtomicInteger holds = new AtomicInteger(1);

    /** A connection, and what to add to the message of its errors. */
    record Lease(Connection connection, Consumer<Connection> evict, Runnable returned, String remark) {
        /** For a service, which has a pool of its own and may go away. */
        static Lease direct(DataSource source, Login login, String remark) throws SQLException {
            return new Lease(
                    login.user().isEmpty()
                            ? source.getConnection()
                            : source.getConnection(login.user(), login.password()),
                    connection -> {},
                    () -> {},
                    remark);
        }

        /** Closing does not end a transaction that a statement began, and the pool would pass it on. */
        void end(boolean rollBack, boolean marked) {
            try (connection) {
                if (marked) {
                    evict.accept(connection);
                }
                if (rollBack && !connection.isClosed()) {
                    try (Statement statement = connection.createStatement()) {
                        statement.execute("rollback");
                    }
                }
            } catch (SQLException none) {
                // There is no transaction, or the connection is lost and the database has rolled back by itself.
            } finally {
                returned.run();
            }
        }
    }

    /** It connects at the first {@link #take}, which a refused login fails at once. */
    Pool(DataSource source, Login login) {
        connections.setPoolName("switchhook-sql-" + login.database());
        connections.setDataSource(source);
        if (!login.user().isEmpty()) {
            connections.setUsername(login.user());
            connections.setPassword(login.password());
        }
        connections.setMaximumPoolSize(MOST_CONNECTIONS);
        connections.setMinimumIdle(0);
        connections.setIdleTimeout(IDLE_MILLIS);
        connections.setConnectionTimeout(Drivers.patienceOf(source).toMillis());
        connections.setValidationTimeout(VALIDATION_SECONDS * 1000L);
    }

    /** Keeps it open for a {@link #take} that is to follow. */
    Pool hold() {
        holds.incrementAndGet();
        return this;
    }

    Lease take() throws SQLException {
        try {
            Connection connection = connections.getConnection();
            // The pool trusts one that was used in the last half second, and a statement cannot be tried twice.
            if (!connection.isValid(VALIDATION_SECONDS)) {
                connections.evictConnection(connection);
                connections.getHikariPoolMXBean().softEvictConnections();
                connection = connections.getConnection();
            }
            return new Lease(connection, connections::evictConnection, this::release, "");
        } catch (SQLException | RuntimeException e) {
            release();
            throw e.getCause() instanceof SQLException refusal ? refusal : new SQLException(e.getMessage(), e);
        }
    }

    /** Ends a hold, or retires it. */
    void release() {
        if (holds.decrementAndGet() == 0) {
            connections.close();
        }
    }
}
