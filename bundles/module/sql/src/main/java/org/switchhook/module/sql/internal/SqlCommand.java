package org.switchhook.module.sql.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Container;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.Strings;
import org.switchhook.api.module.Symbol;

/** One {@code sql} statement. */
final class SqlCommand implements Action {
    static final String NO_ERROR = "none";

    private final Databases databases;
    private final Login login;
    private final List<Argument> text;
    private final Optional<Argument> results;
    private final Optional<Argument> parameters;

    SqlCommand(Statement statement, Databases databases) {
        Map<String, String> options = statement.options();
        this.databases = databases;
        this.login = new Login(
                Strings.lower(options.getOrDefault("database", "")),
                options.getOrDefault("user", ""),
                options.getOrDefault("password", ""));
        this.text = statement.arguments();
        this.results = statement.keyword("results").map(Argument::expectSymbol);
        this.parameters = statement.keyword("params").map(Argument::expectSymbol);
        if (login.database().isEmpty()) {
            statement.warn(text.get(0), "this file names no database: write 'use sql database=NAME'");
        }
    }

    @Override
    public void run(Context context) {
        context.publish("sql.rows", "0");
        if (login.database().isEmpty()) {
            throw failure(context, "sql-no-database-for-script", "the file names no database");
        }
        context.publish("sql.database", login.database());
        String joined = context.join(text);
        Optional<List<String>> values =
                parameters.map(argument -> items(existing(context, argument, "sql-params-undefined")));
        Optional<Symbol> target = results.map(argument -> existing(context, argument, "sql-results-undefined"));
        target.ifPresent(Symbol::clear);
        Query query = new Query(
                joined,
                values,
                target.map(symbol -> symbol instanceof Container rows ? rows.limit() : 1)
                        .orElse(0));
        Conversation conversation =
                context.state(Conversation.class, () -> new Conversation(context.call(), databases));
        context.block().offload(() -> conversation.run(login, query), result -> store(context, result), error -> {
            String message = Objects.requireNonNullElse(error.getMessage(), error.toString());
            context.call().warn("sql on database '" + login + "': " + Strings.cut(message, 500));
            throw failure(
                    context,
                    error instanceof Conversation.NoConnectionException ? "sql-connect-failed" : "sql-query-failed",
                    message);
        });
    }

    private void store(Context context, Query.Result result) {
        context.publish("sql.error", NO_ERROR);
        context.publish("sql.driver", result.driver());
        context.publish("sql.rows", Long.toString(result.count()));
        results.map(argument -> argument.variable(context))
                .ifPresent(variable -> result.rows().forEach(variable::set));
    }

    private static List<String> items(Symbol symbol) {
        return symbol instanceof Container array ? array.items() : List.of(symbol.read());
    }

    private static Symbol existing(Context context, Argument argument, String error) {
        return argument.variable(context)
                .find()
                .orElseThrow(() -> failure(context, error, argument.source() + " is undefined"));
    }

    private static CommandException failure(Context context, String error, String message) {
        context.publish("sql.error", message);
        return new CommandException(error);
    }
}
