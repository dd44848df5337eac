package org.switchhook.module.csv.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.module.Action;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.CommandException;
import org.switchhook.api.module.Container;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Statement;
import org.switchhook.api.module.SyntaxException;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.text.Texts;
import org.switchhook.config.TextFiles;

/** Appends rows to files in the log folder. */
@Component
public final class CsvModule implements ScriptModule {
    private static final int MOST_ROWS_WAITING = 20_000;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
    private static final Pattern NEGATIVE = Pattern.compile("-\\d+(\\.\\d+)?");

    @Override
    public String name() {
        return "csv";
    }

    @Override
    public void define(Vocabulary words) {
        words.command("csv", statement -> {
                    List<Argument> values = statement.arguments();
                    return appending(statement, context -> context.values(values));
                })
                .anyMember();
        words.command("csvarray", statement -> {
                    Argument container = statement.target(0);
                    return appending(statement, context -> items(context, container));
                })
                .anyMember()
                .arguments(1, 1);
        words.command("csvexpand", CsvModule::expand).keywords("offset", "size").arguments(2, 2);
    }

    private static Action appending(Statement statement, Function<Context, List<String>> values) {
        if (!statement.member().matches("(\\w[\\w.-]{0,99})?")) {
            throw new SyntaxException("the name of a CSV file has only letters, digits, '_', '.' and '-'");
        }
        String name = statement.group() + ".csv";
        Lane lane = new Lane("log/" + name, 1, MOST_ROWS_WAITING, LONGEST_WAIT);
        return context -> {
            String line = row(values.apply(context));
            Path folder = context.call().server().home().log();
            context.suspend()
                    .offload(
                            lane,
                            () -> append(Files.createDirectories(folder).resolve(name), line),
                            file -> {},
                            failure -> {
                                throw new CommandException("csv-failed", "cannot write " + name + ": " + failure);
                            });
        };
    }

    /** No program could read a file with rows of two kinds, so one whose cells are in apostrophes is set aside first. */
    private static Path append(Path file, String line) throws IOException {
        if (Files.exists(file)) {
            try (InputStream start = Files.newInputStream(file)) {
                if (start.read() == '\'') {
                    Files.move(file, file.resolveSibling(file.getFileName() + ".apostrophes"));
                }
            }
        }
        TextFiles.append(file, line);
        return file;
    }

    private static Action expand(Statement statement) {
        List<Argument> symbols = statement.targets();
        Argument offset = statement.keyword("offset", "0").expectNumber();
        Argument size = statement.keyword("size", "0").expectNumber();
        return context -> {
            String row = row(items(context, symbols.get(0)).stream()
                            .skip(Math.max(0, offset.integer(context)))
                            .toList())
                    .stripTrailing();
            symbols.get(1).variable(context).set(row, size.integer(context));
        };
    }

    private static List<String> items(Context context, Argument container) {
        return container
                .variable(context)
                .find()
                .map(symbol -> symbol instanceof Container held ? held.items() : List.of(symbol.read()))
                .orElse(List.of());
    }

    private static String row(List<String> values) {
        if (values.isEmpty()) {
            throw new CommandException("csv-empty");
        }
        StringWriter line = new StringWriter();
        // A negative amount is no formula, and must stay a number for a sum.
        CsvWriter.builder()
                .quoteStrategy(QuoteStrategies.ALWAYS)
                .bufferSize(0)
                .build(line)
                .writeRecord(values.stream()
                        .map(value -> NEGATIVE.matcher(value).matches() ? value : Texts.csvCell(value))
                        .toList());
        return line.toString();
    }
}
