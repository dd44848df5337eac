package org.switchhook.module.telephony.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.switchhook.api.call.Call;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Symbol;
import org.switchhook.api.module.Syntax;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.text.Texts;
import org.switchhook.config.TextFiles;

/** {@code cdr}: a line in {@code log/calls.log} for each call that ends in the file. */
final class CallLog {
    private static final Lane LANE = new Lane("log/calls.log", 1, 100_000, Duration.ZERO);

    private CallLog() {}

    static void define(Vocabulary words) {
        words.directive("cdr", statement -> {
                    String file = statement.file();
                    List<Function<Context, String>> items =
                            statement.arguments().stream().map(CallLog::item).toList();
                    statement.onCallEnd(context -> append(
                            context.call(),
                            file + ": "
                                    + items.stream()
                                            .map(item -> item.apply(context))
                                            .map(value -> value.isEmpty() ? "-" : value)
                                            .collect(Collectors.joining(" "))));
                })
                .arguments(1, Syntax.MANY);
    }

    private static Function<Context, String> item(Argument item) {
        if (!item.literal().equals(Optional.of(item.source()))) {
            return item::text;
        }
        return context -> context.variable("session." + item.source())
                .find()
                .map(Symbol::peek)
                .orElse("");
    }

    private static void append(Call call, String line) {
        Path folder = call.server().home().log();
        call.offload(
                LANE,
                () -> {
                    TextFiles.append(
                            Files.createDirectories(folder).resolve("calls.log"), Texts.printable(line) + "\n");
                    return true;
                },
                written -> {},
                failure -> call.warn("cannot write the call log: " + failure));
    }
}
