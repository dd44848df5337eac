package org.switchhook.service.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.records.CallRecord;
import org.switchhook.api.records.RecordQuery;
import org.switchhook.api.records.Records;

/** One page of records. It goes on from the last key of the page before, so a late page costs no more than the first. */
final class PageQuery {
    private static final List<String> SEARCHED = List.of("id", "caller", "dialed", "script");
    private static final String NEWEST_FIRST = " ORDER BY started DESC, id DESC, node DESC LIMIT ";

    private final int limit;
    private final List<Object> values = new ArrayList<>();
    private final String sql;

    PageQuery(RecordQuery query) {
        limit = query.limit();
        String search = query.search();
        if (search.isEmpty()) {
            sql = select(query, "1 = 1", List.of());
        } else if (search.contains("*")) {
            String pattern = search.replaceAll("[!%_]", "!$0").replace('*', '%');
            sql = select(
                    query,
                    SEARCHED.stream()
                            .map(column -> "LOWER(" + column + ") LIKE LOWER(?) ESCAPE '!'")
                            .collect(Collectors.joining(" OR ", "(", ")")),
                    Collections.nCopies(SEARCHED.size(), pattern));
        } else {
            // A query for each column can follow that column's index, where one with OR would sort every match.
            StringJoiner union = new StringJoiner(" UNION ", "", NEWEST_FIRST + (limit + 1));
            for (String column : SEARCHED) {
                union.add("SELECT * FROM (" + select(query, column + " = ?", List.of(search)) + ") AS by_" + column);
            }
            sql = union.toString();
        }
    }

    /** The statement, with the prefix that a test may need to see its plan. */
    PreparedStatement prepare(Connection connection, String prefix) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(prefix + sql);
        statement.setQueryTimeout(Database.TIMEOUT_SECONDS);
        RecordTable.bind(statement, values);
        return statement;
    }

    Records.Page run(Connection connection) throws SQLException {
        List<CallRecord> records = new ArrayList<>();
        try (PreparedStatement statement = prepare(connection, "");
                ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
                records.add(RecordTable.read(rows));
            }
        }
        return records.size() > limit
                ? new Records.Page(List.copyOf(records.subList(0, limit)), cursorOf(records.get(limit - 1)))
                : new Records.Page(records, "");
    }

    private String select(RecordQuery query, String condition, List<String> arguments) {
        values.addAll(arguments);
        values.add(query.since().map(Instant::toEpochMilli).orElse(Long.MIN_VALUE));
        long until = query.until().map(Instant::toEpochMilli).orElse(Long.MAX_VALUE);
        String after = "";
        if (query.after().isEmpty()) {
            values.add(until);
        } else {
            Cursor cursor = Cursor.parse(query.after());
            values.addAll(List.of(Math.min(until, cursor.started() + 1), cursor.started(), cursor.id(), cursor.node()));
            after = " AND (started < ? OR (id, node) < (?, ?))";
        }
        return "SELECT " + RecordColumns.NAMES + " FROM call_records WHERE " + condition
                + " AND started >= ? AND started < ?" + after + NEWEST_FIRST + (limit + 1);
    }

    private static String cursorOf(CallRecord last) {
        String key = last.started().toEpochMilli() + " " + last.id() + " " + last.node();
        return Base64.getUrlEncoder().withoutPadding().encodeToString(key.getBytes(UTF_8));
    }

    private record Cursor(long started, String id, String node) {
        static Cursor parse(String text) {
            try {
                String[] parts = new String(Base64.getUrlDecoder().decode(text), UTF_8).split(" ", 3);
                return new Cursor(Long.parseLong(parts[0]), parts[1], parts[2]);
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new OperationException(OperationException.Kind.INVALID, "'after' is not the end of a page");
            }
        }
    }
}
