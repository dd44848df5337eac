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
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.text.Strings;

/** One {@code sql} statement. */
final class SqlCommand implements Action {
    static final String NO_ERROR = "none";

    private final Databases databases;
    private final Login login;
    private final List<Argument> text;
    private final boolean raw;
    private final Optional<Argument> results;
    private final Optional<Argument> parameters;

    SqlCommand(Statement statement, Databases databases) {
        Map<String, String> options = statement.options();
        this.databases = databases;
        this.login = new Login(
                Strings.lower(options.getOrDefault("database", "")),
                options.getOrDefault("user", ""),
                options.getOrDefault("password", ""));
        this.text = statement.arguments().stream()
                .flatMap(argument -> argument.parts().stream())
                .toList();
        this.raw = statement.member().equals("raw");
        this.results = statement.keyword("results").map(Argument::expectSymbol);
        this.parameters = statement.keyword("params").map(Argument::expectSymbol);
        if (!raw && text.get(0).literal().isEmpty()) {
            throw new SyntaxException(
                    statement.argument(0, ""),
                    "a symbol's value is data, not SQL: write the statement out, with its symbols in it; 'sql.raw' runs text that the script has built, and must hold nothing from a caller");
        }
        if (login.database().isEmpty()) {
            statement.warn(statement.argument(0, ""), "this file names no database: write 'use sql database=NAME'");
        }
    }

    @Override
    public void run(Context context) {
        context.publish("sql.rows", "0");
        if (login.database().isEmpty()) {
            throw failure(context, "sql-no-database-for-script", "the file names no database");
        }
        context.publish("sql.database", login.database());
        BoundStatement bound = new BoundStatement(parameters
                .map(argument -> items(existing(context, argument, "sql-params-undefined")))
                .orElse(List.of()));
        for (Argument part : text) {
            if (raw || part.isAuthored(context)) {
                bound.code(part.text(context));
            } else {
                bound.data(part.text(context));
            }
        }
        Optional<Symbol> target = results.map(argument -> existing(context, argument, "sql-results-undefined"));
        target.ifPresent(Symbol::clear);
        int wanted = target.map(symbol -> symbol instanceof Container rows ? rows.limit() : 1)
                .orElse(0);
        Conversation conversation =
                context.state(Conversation.class, () -> new Conversation(context.call(), databases));
        context.block()
                .offload(
                        databases.laneOf(login),
                        () -> conversation.run(login, bound.query(wanted)),
                        result -> store(context, result),
                        error -> {
                            String message = Objects.requireNonNullElse(error.getMessage(), error.toString());

                            throw failure(
                                    context,
                                    error instanceof Conversation.NoConnectionException
                                            ? "sql-connect-failed"
                                            : "sql-query-failed",
                                    message);
                        });
    }

    private void store(Context context, Query.Result result) {
        context.publish("sql.error", NO_ERROR);
        context.publish("sql.driver", result.driver());
        context.publish("sql.rows", Long.toString(result.count()));
        try {
            results.map(argument -> argument.variable(context))
                    .ifPresent(variable -> result.rows().forEach(variable::set));
        } catch (CommandException refused) {
            context.publish("sql.rows", "0");
            throw failure(
                    context,
                    "sql-results-overflow",
                    refused.detail().isEmpty() ? "a row exceeds the limit of a symbol" : refused.detail());
        }
    }

    private static List<String> items(Symbol symbol) {
        return symbol instanceof Container array ? array.items() : List.of(symbol.read());
    }

    private Symbol existing(Context context, Argument argument, String error) {
        return argument.variable(context)
                .find()
                .orElseThrow(() -> failure(context, error, argument.source() + " is undefined"));
    }

    private CommandException failure(Context context, String error, String message) {
        context.publish("sql.error", message);
        return new CommandException(
                error, (login.database().isEmpty() ? "" : "database '" + login + "': ") + Strings.cut(message, 500));
    }
}
