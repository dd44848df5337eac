package org.switchhook.service.records.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.records.CallRecord;

/** Rows of {@code call_records}, in SQL that SQLite and PostgreSQL both take. */
final class RecordTable {

    private static final String INSERT = "INSERT INTO call_records (" + RecordColumns.NAMES + ") VALUES ("
            + RecordColumns.NAMES.replaceAll("\\w+", "?") + ") ON CONFLICT DO NOTHING";
    private static final String DELETE_OLDEST = "DELETE FROM call_records WHERE (started, id, node) IN"
            + " (SELECT started, id, node FROM call_records WHERE started < ? ORDER BY started LIMIT 5000)";

    private RecordTable() {}

    /** A call that is there already stays as it is, so a file of the spool may be stored twice. */
    static int insert(Connection connection, List<CallRecord> records) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
            for (CallRecord record : records) {
                bind(insert, RecordColumns.of(record));
                insert.addBatch();
            }
            return insert.executeBatch().length;
        }
    }

    /** Deletes some of the records before a time, few enough to keep the transaction short, and tells how many. */
    static int deleteSome(Connection connection, Instant before) throws SQLException {
        try (PreparedStatement delete = connection.prepareStatement(DELETE_OLDEST)) {
            delete.setLong(1, before.toEpochMilli());
            return delete.executeUpdate();
        }
    }

    static void bind(PreparedStatement statement, List<? extends @Nullable Object> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            // PostgreSQL refuses a NUL, and one caller who sent it would hold up every record behind it.
            Object value = values.get(i);
            statement.setObject(i + 1, value instanceof String text ? text.replace('\0', '\uFFFD') : value);
        }
    }

    static CallRecord read(ResultSet row) throws SQLException {
        List<String> texts = new ArrayList<>();
        for (int column = 1; column <= RecordColumns.COUNT; column++) {
            texts.add(Objects.toString(row.getString(column), ""));
        }
        return RecordColumns.read(texts);
    }
}
