package org.switchhook.service.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;

/** Brings a database up to this release's schema. Each {@code migration-N.sql} runs once, and is never changed. */
final class Migrations {
    private static final int LATEST = 2;

    /** Any number will do, as long as all servers use it. */
    private static final long POSTGRES_LOCK = 0x5357_4954_4348L;

    private Migrations() {}

    /** Runs in the caller's transaction, so a failure leaves the database as it was. */
    static void apply(Connection connection, boolean postgres) throws SQLException, IOException {
        try (java.sql.Statement sql = connection.createStatement()) {
            if (postgres) {
                sql.execute("SELECT pg_advisory_xact_lock(" + POSTGRES_LOCK + ")");
            }
            sql.execute("CREATE TABLE IF NOT EXISTS call_record_migrations (version INTEGER PRIMARY KEY)");
            int present;
            try (ResultSet newest = sql.executeQuery("SELECT MAX(version) FROM call_record_migrations")) {
                present = newest.next() ? newest.getInt(1) : 0;
            }
            if (present > LATEST) {
                throw new SQLException("a later release has taken the database to version " + present
                        + ", and this one knows " + LATEST);
            }
            for (int version = present + 1; version <= LATEST; version++) {
                for (String statement : statementsOf(version)) {
                    sql.execute(statement);
                }
                sql.execute("INSERT INTO call_record_migrations VALUES (" + version + ")");
            }
        }
    }

    private static List<String> statementsOf(int version) throws IOException {
        try (InputStream in = requireNonNull(Migrations.class.getResourceAsStream("migration-" + version + ".sql"))) {
            return Pattern.compile(";\\s*")
                    .splitAsStream(new String(in.readAllBytes(), UTF_8))
                    .toList();
        }
    }
}
