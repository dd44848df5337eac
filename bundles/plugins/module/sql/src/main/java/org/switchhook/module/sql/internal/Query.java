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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.text.Strings;

/**
 * One statement for the database.
 *
 * @param bare its text with blanks for strings and comments
 * @param wantedRows how many rows the script has room for
 */
record Query(String text, String bare, List<Parameter> parameters, int wantedRows) {

    private static final int MOST_CHARACTERS = 4_000_000;
    private static final Pattern USES =
            Pattern.compile("(?i)\\s*+(select|insert|update|delete|replace|with|values)\\b");

    private static final Pattern QUOTED_OR_COMMENT =
            Pattern.compile("(?s)'[^']*+'|\"[^\"]*+\"|`[^`]*+`|\\[[^]'\"]*+]|--[^\\n]*+|/\\*.*?\\*/");
    private static final Pattern TRIGGER =
            Pattern.compile("(?is)^\\s*+create\\s++(temp\\w*+\\s++)?trigger\\b.*?;\\s*+end\\b");
    private static final Pattern OUTLASTS = Pattern.compile(
            "(?i)(^|;)\\s*+(set(?!\\s++(local|transaction|constraints)\\b)"
                    + "|pragma|attach|listen|prepare|declare|load|create\\s++((global|local)\\s++)?temp\\w*+)\\b"
                    + "|\\b(set_config|pg_(try_)?advisory_lock(_shared)?)\\b|\\b(temp|pg_temp)\\.|\\binto\\s++temp(orary)?\\b");

    /** A value to bind. A number was written without quotes. */
    record Parameter(String value, boolean number) {}

    /** The rows read, and their number or that of the rows changed. */
    record Result(String driver, List<String> rows, long count) {}

    Query(String text, List<Parameter> parameters, int wantedRows) {
        this(
                text,
                QUOTED_OR_COMMENT
                        .matcher(text)
                        .replaceAll(found -> " ".repeat(found.group().length())),
                parameters,
                wantedRows);
    }

    /** Whether it can only use what a database already has. */
    boolean createsNothing() {
        return USES.matcher(text).lookingAt();
    }

    /** Whether it may leave a setting, a temporary table or a lock on its connection. */
    boolean marksItsConnection() {
        return OUTLASTS.matcher(bare).find();
    }

    Result run(Connection connection, int timeoutSeconds) throws SQLException {
        String driver = Strings.lower(connection.getMetaData().getDatabaseProductName());
        Drivers.limitTime(connection, timeoutSeconds);
        List<Query> statements = driver.equals("sqlite") ? statements() : List.of();
        return statements.size() > 1
                ? new SqliteBatch(connection).run(statements, each -> each.runOne(connection, driver, timeoutSeconds))
                : runOne(connection, driver, timeoutSeconds);
    }

    private Result runOne(Connection connection, String driver, int timeoutSeconds) throws SQLException {
        try (Statement statement =
                parameters.isEmpty() ? connection.createStatement() : connection.prepareStatement(text)) {
            statement.setQueryTimeout(timeoutSeconds);
            statement.setMaxRows(Math.max(1, wantedRows));
            boolean hasRows = parameters.isEmpty()
                    ? statement.execute(text)
                    : bound((PreparedStatement) statement, driver).execute();
            if (!hasRows) {
                return new Result(driver, List.of(), Math.max(0, statement.getUpdateCount()));
            }
            try (ResultSet results = statement.getResultSet()) {
                List<String> rows = rows(results);
                return new Result(driver, rows, rows.size());
            }
        }
    }

    /** Each has its own parameters, and the last all that are left. The semicolons in a trigger end no statement. */
    private List<Query> statements() {
        String closed = bare + ";";
        List<Query> statements = new ArrayList<>();
        for (int start = 0, end, taken = 0; start < text.length(); start = end + 1) {
            Matcher trigger = TRIGGER.matcher(closed).region(start, closed.length());
            end = closed.indexOf(';', trigger.lookingAt() ? trigger.end() : start);
            String code = closed.substring(start, end);
            if (!code.isBlank()) {
                int marks = (int) code.chars().filter(c -> c == '?').count();
                boolean last = closed.substring(end).chars().allMatch(c -> c == ';' || Character.isWhitespace(c));
                int upTo = last ? parameters.size() : Math.min(parameters.size(), taken + marks);
                statements.add(
                        new Query(text.substring(start, end), code, parameters.subList(taken, upTo), wantedRows));
                taken = upTo;
            }
        }
        return statements;
    }

    /** Scripts have only text; PostgreSQL converts it to the column's type only if it is sent without one. */
    private PreparedStatement bound(PreparedStatement statement, String driver) throws SQLException {
        int marks = statement.getParameterMetaData().getParameterCount();
        if (marks != parameters.size()) {
            throw new SQLException("the statement has " + marks + " '?' marks, but params= and its symbols give "
                    + parameters.size() + " values");
        }
        for (int i = 1; i <= marks; i++) {
            String value = parameters.get(i - 1).value();
            if (driver.equals("postgresql")) {
                statement.setObject(i, value, Types.OTHER);
            } else if (!parameters.get(i - 1).number()) {
                statement.setString(i, value);
            } else if (value.contains(".")) {
                statement.setDouble(i, Double.parseDouble(value));
            } else {
                statement.setLong(i, Long.parseLong(value));
            }
        }
        return statement;
    }

    private List<String> rows(ResultSet results) throws SQLException {
        List<String> rows = new ArrayList<>();
        int columns = results.getMetaData().getColumnCount();
        for (long room = MOST_CHARACTERS; rows.size() < wantedRows && results.next(); ) {
            List<String> values = new ArrayList<>();
            for (int column = 1; column <= columns; column++) {
                values.add(Objects.requireNonNullElse(results.getString(column), ""));
            }
            String row = Strings.row(values);
            rows.add(row);
            room -= row.length();
            if (room < 0) {
                throw new SQLException("the rows have more than " + MOST_CHARACTERS + " characters");
            }
        }
        return rows;
    }
}
