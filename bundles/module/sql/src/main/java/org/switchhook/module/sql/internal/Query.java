package org.switchhook.module.sql.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.switchhook.api.module.Strings;

/**
 * One statement for the database.
 *
 * @param wantedRows how many rows the script has room for
 */
record Query(String text, Optional<List<String>> parameters, int wantedRows) {
    /** No symbol holds a longer value. */
    private static final int LONGEST_ROW = 65_536;

    private static final int MOST_CHARACTERS = 4_000_000;

    /** The rows read, and their number or that of the rows changed. */
    record Result(String driver, List<String> rows, long count) {}

    Result run(Connection connection, int timeoutSeconds) throws SQLException {
        String driver = Strings.lower(connection.getMetaData().getDatabaseProductName());
        try (Statement statement =
                parameters.isPresent() ? connection.prepareStatement(text) : connection.createStatement()) {
            statement.setQueryTimeout(timeoutSeconds);
            statement.setMaxRows(Math.max(1, wantedRows));
            boolean hasRows = parameters.isPresent()
                    ? bound((PreparedStatement) statement, driver).execute()
                    : statement.execute(text);
            if (!hasRows) {
                return new Result(driver, List.of(), Math.max(0, statement.getUpdateCount()));
            }
            try (ResultSet results = statement.getResultSet()) {
                List<String> rows = rows(results);
                return new Result(driver, rows, rows.size());
            }
        }
    }

    /** Scripts have only text; PostgreSQL converts it to the column's type only if it is sent without one. */
    private PreparedStatement bound(PreparedStatement statement, String driver) throws SQLException {
        List<String> values = parameters.orElseThrow();
        int marks = statement.getParameterMetaData().getParameterCount();
        if (marks != values.size()) {
            throw new SQLException(
                    "the statement has " + marks + " '?' marks, but params= has " + values.size() + " items");
        }
        for (int i = 0; i < marks; i++) {
            statement.setObject(i + 1, values.get(i), driver.equals("postgresql") ? Types.OTHER : Types.VARCHAR);
        }
        return statement;
    }

    private List<String> rows(ResultSet results) throws SQLException {
        List<String> rows = new ArrayList<>();
        int columns = results.getMetaData().getColumnCount();
        for (long room = MOST_CHARACTERS; room > 0 && rows.size() < wantedRows && results.next(); ) {
            List<String> values = new ArrayList<>();
            for (int column = 1; column <= columns; column++) {
                values.add(Objects.requireNonNullElse(results.getString(column), ""));
            }
            String row = Strings.cut(Strings.row(values), LONGEST_ROW);
            rows.add(row);
            room -= row.length();
        }
        return rows;
    }
}
