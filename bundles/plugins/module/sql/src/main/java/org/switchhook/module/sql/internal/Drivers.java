package org.switchhook.module.sql.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;
import org.switchhook.api.server.Home;
import org.switchhook.text.Numbers;

/** The data sources of the two drivers that come with the server. */
final class Drivers {
    private static final int CONNECT_SECONDS = 5;
    private static final int STEPS_BETWEEN_LOOKS_AT_THE_CLOCK = 100_000;

    private Drivers() {}

    /** An empty {@code url} means the file {@code db/NAME.db}. */
    static DataSource open(String name, String url, Home home, int timeoutSeconds) throws SQLException, IOException {
        if (url.startsWith("jdbc:postgresql:")) {
            return postgres(name, url, timeoutSeconds);
        }
        if (url.startsWith("jdbc:sqlite:")) {
            return sqlite(url, timeoutSeconds);
        }
        if (!url.isEmpty()) {
            throw new SQLException(
                    name
                            + ".url must start with jdbc:sqlite: or jdbc:postgresql:, or be 'service' for a DataSource service");
        }
        Files.createDirectories(home.db());
        return sqlite("jdbc:sqlite:" + file(name, home), timeoutSeconds);
    }

    static Path file(String name, Home home) throws SQLException {
        if (!name.matches("\\w[\\w.-]{0,99}")) {
            throw new SQLException("the name of a database has only letters, digits, '_', '.' and '-'");
        }
        return home.db().resolve(name + ".db");
    }

    /** How long a connection may take to come. The pool imposes its own wait on the data source, so the two must agree. */
    static Duration patienceOf(DataSource source) {
        return Duration.ofSeconds(
                source instanceof PGSimpleDataSource postgres && postgres.getLoginTimeout() > 0
                        ? postgres.getLoginTimeout()
                        : CONNECT_SECONDS);
    }

    /** Gives the connection's next statement a deadline. SQLite applies JDBC's time-out only to the wait for a lock. */
    static void limitTime(Connection connection, int timeoutSeconds) throws SQLException {
        if (connection.isWrapperFor(SQLiteConnection.class)) {
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(timeoutSeconds);
            ProgressHandler.setHandler(
                    connection.unwrap(SQLiteConnection.class), STEPS_BETWEEN_LOOKS_AT_THE_CLOCK, new ProgressHandler() {
                        @Override
                        protected int progress() {
                            return System.nanoTime() - deadline > 0 ? 1 : 0;
                        }
                    });
        }
    }

    private static DataSource sqlite(String url, int timeoutSeconds) {
        SQLiteDataSource source = new SQLiteDataSource();
        source.setUrl(url);
        source.setBusyTimeout(Numbers.clamp(timeoutSeconds * 1000L, 0, Integer.MAX_VALUE));
        source.setEnforceForeignKeys(true);
        return source;
    }

    private static DataSource postgres(String name, String url, int timeoutSeconds) throws SQLException {
        PGSimpleDataSource source = new PGSimpleDataSource();
        try {
            source.setUrl(url);
        } catch (IllegalArgumentException quotingThePassword) {
            throw new SQLException(name + ".url is not a valid PostgreSQL address");
        }
        // What a data source is told outranks its URL, before or after, so it is told only what the URL leaves open.
        Predicate<String> open = key -> !url.contains("?" + key + "=") && !url.contains("&" + key + "=");
        if (open.test("ApplicationName")) {
            source.setApplicationName("Switchhook");
        }
        if (open.test("connectTimeout")) {
            source.setConnectTimeout(CONNECT_SECONDS);
        }
        if (open.test("socketTimeout")) {
            source.setSocketTimeout(timeoutSeconds + CONNECT_SECONDS);
        }
        if (open.test("loginTimeout")) {
            source.setLoginTimeout(
                    Math.max(CONNECT_SECONDS, source.getConnectTimeout() * source.getServerNames().length));
        }
        return source;
    }
}
